// SPDX-License-Identifier: MIT
#include "protocol/request.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/util.h"
#include "protocol/help.h"
#include "protocol/protocol.h"
#include "protocol/words.h"

#define NO_BREAK_SPACE "\xc2\xa0"

struct parser {
	struct request *request;
	enum scope scope;
	const char *word; /* the next one */
	bool options_ended;
	const enum param_id *argument; /* the next one to fill */
	struct error *error;
};

static const char *take_word(struct parser *parser)
{
	const struct buffer *words = &parser->request->words;
	const char *word = parser->word;

	if (!word || word == words->data + words->length)
		return NULL;
	parser->word += strlen(word) + 1;
	return word;
}

/* "-5°C", "-" and "-- a title --" are arguments. */
static bool is_option(const char *word)
{
	if (word[0] != '-' || !isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]))
		return false;
	return word[strcspn(word, "= ")] != ' ';
}

/* Until the command is known, every option is accepted. */
static bool accepts_option(const struct parser *parser, enum param_id id)
{
	const struct command *command = parser->request->command;

	if (!command || command->options[id])
		return true;
	return parser->scope == SCOPE_SHELL ? option_group(id) == GROUP_PROGRAM : id == OPT_NO_WAIT;
}

static enum param_id find_option(const struct parser *parser, const char *word)
{
	size_t length = strcspn(word, "=") - 2;

	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++) {
		const struct param *option = &params[id];

		if (!accepts_option(parser, id))
			continue;
		if (word[1] != '-' ?
			    word[1] == option->letter && !word[2] :
			    !strncasecmp(word + 2, option->name, length) && !option->name[length])
			return id;
	}
	return NO_PARAM;
}

static int refuse_option(struct parser *parser, const char *word)
{
	const struct command *command = parser->request->command;
	char typed[64], hint[128];
	struct suggestion suggestion = { .typed = typed };

	snprintf(typed, sizeof(typed), "%s", word + strspn(word, "-"));
	typed[strcspn(typed, "=")] = '\0';
	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++)
		if (accepts_option(parser, id))
			suggestion_offer(&suggestion, params[id].name);

	if (command == &commands[CMD_CLEAR] && !strcasecmp(typed, params[OPT_ALL].name))
		snprintf(hint, sizeof(hint), "to remove every layer, use drop --all");
	else if (suggestion.best)
		snprintf(hint, sizeof(hint), "did you mean --%s?", suggestion.best);
	else if (command && command->summary)
		snprintf(hint, sizeof(hint),
			 "see oledctl %s --help, and put text that starts with - after --",
			 command->name);
	else
		snprintf(hint, sizeof(hint), "see %s",
			 command ? "oledd-protocol(7)" : "oledctl --help");
	/* What follows "=" is left out, as it may be a secret. */
	return fail(parser->error, FAULT_USAGE, "%s has no option %.*s; %s",
		    command ? command->name : "oledctl", min_int((int)strcspn(word, "="), 64), word,
		    hint);
}

static int refuse_scope(struct parser *parser, const struct command *command)
{
	const char *reason = "is only for the socket; see oledd-protocol(7)";

	if (command == &commands[CMD_SIZE])
		reason = "is only for oledctl; the socket has panel";
	else if (parser->scope == SCOPE_SOCKET)
		reason =
			"is done by oledctl, as oledd opens no files; use oledctl, or see oledd-protocol(7)";
	else if (command->scopes & SCOPE_SHELL)
		reason = "cannot be part of a batch; give it an oledctl of its own";
	else if (command->scopes & SCOPE_BATCH)
		reason = "is only for a batch; see BATCHES in oledctl(1)";
	return fail(parser->error, FAULT_USAGE, "%s %s", command->name, reason);
}

static bool names_picture_file(const char *word)
{
	static const char *const extensions[] = { ".bmp", ".gif",  ".jpeg", ".jpg", ".pam",
						  ".pbm", ".pgm",  ".png",  ".pnm", ".ppm",
						  ".svg", ".webp", ".xbm" };
	const char *extension = strrchr(word, '.');

	for (size_t i = 0; extension && i < ARRAY_SIZE(extensions); i++)
		if (!strcasecmp(extension, extensions[i]))
			return true;
	return false;
}

/* On the command line, the word may be a picture or a text that was given without its command. */
static const char *hint_for_shell(struct suggestion *suggestion)
{
	if (names_picture_file(suggestion->typed))
		return "to show a picture, use oledctl image FILE";
	suggestion_offer(suggestion, HELP_COMMAND);
	return suggestion_hint(
		suggestion,
		"to show text, use oledctl message TEXT; oledctl --help lists the commands");
}

static int refuse_command(struct parser *parser, const char *name)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < COMMAND_COUNT; i++)
		if (commands[i].scopes & parser->scope)
			suggestion_offer(&suggestion, commands[i].name);
	return fail(parser->error, FAULT_USAGE, "unknown command \"%.64s\"; %s", name,
		    parser->scope == SCOPE_SHELL && !request_has(parser->request, OPT_HELP) ?
			    hint_for_shell(&suggestion) :
			    suggestion_hint(&suggestion, "oledctl --help lists them"));
}

static int set_command(struct parser *parser, const char *name)
{
	for (const struct command *command = commands; command < commands + COMMAND_COUNT;
	     command++) {
		if (strcasecmp(name, command->name) != 0)
			continue;
		if (!(command->scopes & parser->scope))
			return refuse_scope(parser, command);
		parser->request->command = command;
		parser->argument = command->arguments;
		return 0;
	}
	return refuse_command(parser, name);
}

/* Options may come before the command that gives them their meaning, so it is found first. */
static int find_command(struct parser *parser, const char **name)
{
	struct parser ahead = *parser;

	while ((*name = take_word(&ahead))) {
		enum param_id id;

		if (!strcmp(*name, "--"))
			continue;
		if (parser->scope == SCOPE_SHELL && !strcasecmp(*name, HELP_COMMAND)) {
			parser->request->values[OPT_HELP].text = "";
			continue;
		}
		if (!is_option(*name))
			return set_command(parser, *name);
		id = find_option(parser, *name);
		if (!id)
			return refuse_option(parser, *name);
		if (params[id].type != TYPE_FLAG && !strchr(*name, '='))
			take_word(&ahead);
	}
	return 0;
}

static int take_option(struct parser *parser, const char *word)
{
	struct request *request = parser->request;
	enum param_id id = find_option(parser, word);
	const char *equals = strchr(word, '='), *text = "";

	if (!id)
		return refuse_option(parser, word);
	if (params[id].type != TYPE_FLAG)
		text = equals ? equals + 1 : take_word(parser);
	else if (equals)
		return fail(parser->error, FAULT_USAGE, "--%s takes no value; give it alone",
			    params[id].name);
	if (!text)
		return fail(parser->error, FAULT_USAGE, "--%s lacks its value; add it%s",
			    params[id].name,
			    params[id].type == TYPE_COLOR ?
				    ", without the # that starts a shell's comment" :
				    "");
	request->values[id].text = text;
	return 0;
}

static int refuse_arguments(struct parser *parser, const char *problem)
{
	const struct command *command = parser->request->command;
	char synopsis[HELP_SYNOPSIS_SIZE];

	help_synopsis(command, synopsis);
	return fail(parser->error, FAULT_USAGE, "%s arguments; usage: %s", problem, synopsis);
}

static int add_to_list(struct parser *parser, enum param_id id, const char *word)
{
	struct request *request = parser->request;
	struct value value = { .text = word };

	if (request_list_count(request) == (size_t)params[id].max_count)
		return fail(parser->error, FAULT_LIMIT, "%s is limited to %d %s; give fewer",
			    request->command->name, params[id].max_count, params[id].help);
	if (!request_has(request, id))
		request->values[id] = value;
	buffer_add(&request->list, &value, sizeof(value));
	return request->list.failed ? fail_no_memory(parser->error) : 0;
}

static int take_argument(struct parser *parser, const char *word)
{
	struct request *request = parser->request;
	enum param_id id = *parser->argument;

	if (!id)
		return refuse_arguments(parser, "too many");
	request->after_dashes = parser->options_ended;
	if (params[id].max_count)
		return add_to_list(parser, id, word);
	if (params[id].type != TYPE_WORDS) {
		request->values[id].text = word;
		parser->argument++;
		return 0;
	}
	if (request_has(request, id))
		buffer_add_text(&request->joined, " ");
	buffer_add_text(&request->joined, word);
	request->values[id].text = request->joined.data;
	return request->joined.failed ? fail_no_memory(parser->error) : 0;
}

static int check_complete(struct parser *parser)
{
	const struct request *request = parser->request;
	const enum param_id *next = parser->argument;

	if (!request->command)
		return fail(parser->error, FAULT_USAGE,
			    "no command was given; oledctl --help lists them");
	if (next[0] && !request_has(request, next[0]) &&
	    (next[1] || !request->command->last_is_optional))
		return refuse_arguments(parser, "too few");
	if (request_id(request) == CMD_DROP &&
	    request_has(request, ARG_LAYER) == request_has(request, OPT_ALL))
		return fail(parser->error, FAULT_USAGE,
			    "drop needs either a layer or --all; oledctl status lists the layers");
	if (request_has(request, OPT_SIDE) &&
	    (request_has(request, OPT_AT) || request_has(request, OPT_FRAME)))
		return fail(parser->error, FAULT_USAGE,
			    "--side chooses the position and the size; leave out --at and --size");
	return 0;
}

static int parse_param(struct request *request, enum param_id id, struct error *error)
{
	size_t count = params[id].max_count ? request_list_count(request) : 0;
	int err = param_parse(&params[id], &request->values[id], error);

	for (size_t i = 0; !err && i < count; i++)
		err = param_parse(&params[id], &request_list(request)[i], error);
	return err;
}

static int parse_values(struct request *request, struct error *error)
{
	const char *page = request_text(request, OPT_PAGE);

	if (page && (!strcasecmp(page, "next") || !strcasecmp(page, "prev")))
		return fail(
			error, -EINVAL,
			"--page: \"%s\" turns the page, so it cannot name one; choose another name",
			page);
	for (enum param_id id = FIRST_OPTION; id < PARAM_COUNT; id++) {
		const struct param *param = &params[id];
		int err = request_has(request, id) ? parse_param(request, id, error) : 0;

		if (err && param->name)
			return fail(error, err, "--%s: %s", param->name, error->text);
		if (err)
			return fail(error, err, "%s%s%s: %s", request->command->name,
				    param->placeholder ? " " : "",
				    param->placeholder ? param->placeholder : "", error->text);
	}
	return 0;
}

static int parse_words(struct request *request, enum scope scope, struct error *error)
{
	static const enum param_id none = NO_PARAM;
	struct parser parser = { request, scope, request->words.data, false, &none, error };
	const char *name, *word;
	int err = find_command(&parser, &name);

	if (err)
		return err;
	while (!err && (word = take_word(&parser))) {
		if (word == name)
			continue;
		if (!parser.options_ended && !strcmp(word, "--"))
			parser.options_ended = true;
		else if (!parser.options_ended && is_option(word))
			err = take_option(&parser, word);
		else if (request->command)
			err = take_argument(&parser, word);
	}
	if (scope == SCOPE_SHELL &&
	    (request_has(request, OPT_HELP) || request_has(request, OPT_VERSION)))
		return 0;
	if (!err)
		err = check_complete(&parser);
	return err ? err : parse_values(request, error);
}

static void start_over(struct request *request)
{
	if (request->words.failed || request->joined.failed || request->list.failed)
		request_finish(request);
	*request = (struct request){ .words = request->words,
				     .joined = request->joined,
				     .list = request->list };
	buffer_truncate(&request->words, 0);
	buffer_truncate(&request->joined, 0);
	buffer_truncate(&request->list, 0);
}

int request_parse_line(struct request *request, const char *line, size_t length, enum scope scope,
		       struct error *error)
{
	int err;

	start_over(request);
	err = words_split(&request->words, line, length, error);
	if (err || !request->words.length)
		return err;
	err = parse_words(request, scope, error);
	/* Lines copied from a web page often contain this invisible character. */
	if (err && memmem(line, length, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)))
		error_set(error, "%.400s (a no-break space in this line does not part words)",
			  error->text);
	return err;
}

int request_parse_arguments(struct request *request, char *const *arguments, struct error *error)
{
	start_over(request);
	for (; *arguments; arguments++)
		buffer_add(&request->words, *arguments, strlen(*arguments) + 1);
	if (request->words.failed)
		return fail_no_memory(error);
	return parse_words(request, SCOPE_SHELL, error);
}

void request_finish(struct request *request)
{
	buffer_finish(&request->words);
	buffer_finish(&request->joined);
	buffer_finish(&request->list);
}

static void write_option(const struct request *request, enum param_id id, struct buffer *out)
{
	buffer_printf(out, " --%s", params[id].name);
	if (params[id].type != TYPE_FLAG)
		words_add_quoted(out, request_text(request, id));
}

void request_write_layer_options(const struct request *request, struct buffer *out)
{
	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++)
		if (option_group(id) == GROUP_LAYER && request_has(request, id))
			write_option(request, id, out);
}

static void write_argument(const char *text, bool *options_ended, struct buffer *out)
{
	/* A quoted "--" ends the options without making the rest of the line one word. */
	if (!*options_ended && (is_option(text) || !strcmp(text, "--"))) {
		words_add_quoted(out, "--");
		*options_ended = true;
	}
	words_add_quoted(out, text);
}

void request_write(const struct request *request, struct buffer *out)
{
	const struct command *command = request->command;
	bool options_ended = false;

	buffer_add_text(out, command->name);
	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++)
		if (command->options[id] && request_has(request, id))
			write_option(request, id, out);
	for (const enum param_id *id = command->arguments; *id && request_has(request, *id); id++)
		write_argument(request_text(request, *id), &options_ended, out);
	for (size_t i = 1; i < request_list_count(request); i++)
		write_argument(request_list(request)[i].text, &options_ended, out);
}

int request_raw_bytes(const struct request *request, uint8_t *bytes, struct error *error)
{
	const char *text = request_text(request, ARG_HEX), *at = text;
	int count = 0;

	while (*(at += strspn(at, " \t,"))) {
		char pair[3] = "";

		if (!strncasecmp(at, "0x", 2))
			at += 2;
		for (int i = 0; i < 2 && isxdigit((unsigned char)*at); i++)
			pair[i] = *at++;
		if (!pair[0])
			return fail(error, -EINVAL,
				    "\"%.64s\" is not bytes in hex; write them as in c1 8a 70 8a",
				    text);
		if (count == LIMIT_RAW_BYTES)
			return fail(error, FAULT_LIMIT,
				    "a raw command is limited to %d bytes; send one at a time",
				    LIMIT_RAW_BYTES);
		bytes[count++] = (uint8_t)strtol(pair, NULL, 16);
	}
	return count ? count : fail(error, -EINVAL, "raw has no opcode; give one in hex");
}
