#!/bin/sh
# SPDX-License-Identifier: MIT
# The completions, by pressing Tab in a real bash and a real zsh.
. "$SOURCE_DIR/tests/shell/lib"

TAB=$(printf '\t')

# interact SHELL: types standard input at a terminal.
interact() {
	need_program "$1"
	case $1 in
	bash)
		echo ". '$SOURCE_DIR/cli/completion/oledctl'" >rc
		shell='bash --noprofile --rcfile rc -i'
		;;
	zsh)
		echo "fpath=('$SOURCE_DIR/cli/completion' \$fpath)
			autoload compinit; compinit -u -D; bindkey -e; unsetopt auto_list" >.zshrc
		shell='zsh -d -i'
		;;
	esac
	HOME=$PWD ZDOTDIR=$PWD INPUTRC=/dev/null TERM=dumb \
		socat -t 600 -,ignoreeof "EXEC:$shell,pty,setsid,ctty,stderr" >terminal
}

# completes SHELL: each line of the file "cases" is what is typed after "oledctl", with ^ for Tab,
# then " => " and the words that result, between commas. A few at a time fit a terminal's queue.
completes() {
	sed 's/.* => //' cases >wanted
	: >got
	split -l 40 cases part.
	for part in part.*; do
		{
			printf '%s\n' 'words() { shift; (IFS=,; printf "%s\n" "$*" >>got); }'
			sed "s/ => .*//; s/\^/$TAB/g; s/^/oledctl /; s/\$/$(printf '\001')words /" "$part"
			echo exit
		} >typed
		interact "$1" <typed
	done
	# Zsh ends an option that takes a value with "=".
	sed 's/=$//' got | diff wanted - >&2 || fail "$1 completes otherwise"
}

# Tab puts a space after a whole command, and gives an option back its last letter.
every_command_and_option() {
	for command in $(oledctl --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p'); do
		echo "$command^X => $command,X"
		oledctl "$command" --help |
			sed -n "/^Options:/,/^\$/s/^  \(--[a-z-]*\)\([a-z]\).*/$command \1^ => $command,\1\2/p" |
			sed '/ --.^/d'
	done >cases
	holds [ "$(wc -l <cases)" -gt 80 ]
	completes "$1"
}

values() {
	start
	touch 'my photo.png'
	oledctl clear --layer music --page weather
	oledctl clear --layer 'two words'
	# shellcheck disable=SC2016
	oledctl clear --layer 'x$(touch expanded)"'
	start_oledd --virtual "$MONO_PANEL" --socket "$PWD/second.sock"
	eventually oledctl -d second clear --layer other
	cat >cases <<-'EOF'
		scre^ => screenshot
		--no-wait --layer rect bri^ => --no-wait,--layer,rect,brightness
		hel^ => help
		help bri^ => help,brightness
		--no-w^ => --no-wait
		text 0 0 --repl^ => text,0,0,--replace
		on --repl^ => on,--repl
		text 0 0 -- --repl^ => text,0,0,--,--repl
		image --fit cov^ => image,--fit,cover
		image --fit=cov^ => image,--fit=cover
		image --fit cover my^ => image,--fit,cover,my photo.png
		batch my^ => batch,my photo.png
		message my^ => message,my
		-s second.s^ => -s,second.sock
		text --align r^ => text,--align,right
		text --font bui^ => text,--font,builtin
		scroll l^ => scroll,left
		gpio 0 h^ => gpio,0,high
		icon 0 --size 16 0 wi^ => icon,0,--size,16,0,wifi
		icon -1 -1 wi^ => icon,-1,-1,wifi
		icon wi^ => icon,wi
		press ba^ => press,back
		ask --default y^ => ask,--default,yes
		drop mu^ => drop,music
		drop tw^ => drop,two words
		drop x^ => drop,x$(touch expanded)"
		clear --layer mu^ => clear,--layer,music
		clear --page we^ => clear,--page,weather
		page we^ => page,weather
		page ne^ => page,next
		-d sec^ => -d,second
		-d second drop ot^ => -d,second,drop,other
		--display=second drop ot^ => --display=second,drop,other
		-s missing.sock drop mu^ => -s,missing.sock,drop,mu
		nonesuch mu^ => nonesuch,mu
	EOF
	completes "$1"
	holds [ ! -e expanded ]
}

test_bash_knows_every_command_and_option() {
	every_command_and_option bash
}

test_zsh_knows_every_command_and_option() {
	every_command_and_option zsh
}

test_bash_completes_values() {
	values bash
}

test_zsh_completes_values() {
	values zsh
}

run_tests
