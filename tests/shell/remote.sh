#!/bin/sh
# SPDX-License-Identifier: MIT
# The SSH recipes of docs/scripting.md, against an sshd that ssh starts on a pipe: no port is used.
. "$SOURCE_DIR/tests/shell/lib"
. "$SOURCE_DIR/tests/shell/guide"

# Makes "ssh pi" log in to this machine, with keys and settings of the test's own.
start_pi() {
	need_program ssh
	sshd=$(PATH=$PATH:/usr/sbin command -v sshd) || skip 'sshd is not installed'
	ssh-keygen -q -t ed25519 -N '' -f host_key
	ssh-keygen -q -t ed25519 -N '' -f user_key
	echo "pi $(cat host_key.pub)" >known_hosts
	cat >sshd_config <<-EOF
		HostKey $PWD/host_key
		AuthorizedKeysFile $PWD/user_key.pub
		AuthenticationMethods publickey
		StrictModes no
		PermitUserRC no
		SetEnv "PATH=$PATH" OLEDD_SOCKET=$OLEDD_SOCKET
	EOF
	cat >ssh_config <<-EOF
		ProxyCommand $sshd -i -f $PWD/sshd_config -E $PWD/sshd.log
		IdentityFile $PWD/user_key
		IdentityAgent none
		UserKnownHostsFile $PWD/known_hosts
		BatchMode yes
	EOF
	mkdir bin
	printf '#!/bin/sh\nexec %s -F %s/ssh_config "$@"\n' "$(command -v ssh)" "$PWD" >bin/ssh
	chmod +x bin/ssh
	PATH=$PWD/bin:$PATH
	# Root's sshd needs /run/sshd, and some accounts may not log in.
	ssh -n pi true 2>/dev/null || skip "sshd admits no login here: $(tail -n 1 sshd.log)"

	start
	oledctl test
	remember photo
	oledctl drop --all
}

test_through_standard_input() {
	start_pi
	recipe 'Drive a remote panel' 1 >recipe.sh
	OLEDD_SOCKET=$PWD/not-here sh -eu recipe.sh
	holds shows photo
	oledctl drop photo
	remember build
	oledctl message "Build 42 isn't broken" --layer build
	holds shows build
}

test_through_a_forwarded_socket() {
	start_pi
	trap 'ssh -S pi.control -O exit pi 2>/dev/null || :' EXIT
	recipe 'Drive a remote panel' 2 | sed "s|/run/oledd/oledd.sock|$OLEDD_SOCKET|" >recipe.sh
	OLEDD_SOCKET=$PWD/not-here sh -eu recipe.sh 2>err || fail "$(cat err)"
	holds shows photo
	holds shows panel
}

run_tests
