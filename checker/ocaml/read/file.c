/* A file is cut into items by its tokens alone, so that one item outside the subset costs only the
 * specs that reach it. */
#include "ocaml/parse.h"
#include "ocaml/read/parser.h"

typedef struct File {
    MlContext *context;
    const char *path, *bytes;
    size_t size;
    MlTokens tokens;
    MlItems items;
} File;

/* The tokens [first, limit) and what they become. */
typedef struct Phrase {
    MlContext *context;
    const MlToken *first, *limit;
    MlItem *item;
} Phrase;

/* A `let` after a finished expression or type cannot continue it. */
static bool starts_item(const MlToken *token, const MlToken *before)
{
    if (ml_token_is(token, ";;"))
        return true;
    if (ml_token_is(token, "let"))
        return (before->kind != ML_TOKEN_SYMBOL && before->kind != ML_TOKEN_OPERATOR) ||
               ml_token_nesting(before) < 0 || ml_token_is(before, "true false _ ..");
    return ml_token_is(token, "type val open include module exception external class") &&
           !ml_token_is(before, "let module class with and : |");
}

static bool is_attribute(const MlToken *token, const char *names)
{
    return (token->kind == ML_TOKEN_ATTRIBUTE || token->kind == ML_TOKEN_ITEM_ATTRIBUTE) &&
           ml_word_in(token->text, names);
}

/* The token after the bracket that `open` opens. */
static const MlToken *skip_bracket(const MlToken *open)
{
    const MlToken *token = open + 1;
    for (int depth = 1; depth > 0 && token->kind != ML_TOKEN_END; token++)
        depth += ml_token_nesting(token);
    return token;
}

static const MlToken *skip_attributes(const MlToken *token)
{
    while (token->kind == ML_TOKEN_ATTRIBUTE)
        token = skip_bracket(token);
    return token;
}

static const MlToken *end_of_phrase(MlContext *context, const MlToken *first)
{
    for (const MlToken *token = first;;) {
        const MlToken *passed = token;
        token = ml_token_nesting(token) > 0 ? skip_bracket(token) : token + 1;
        if (token->kind == ML_TOKEN_END && ml_token_nesting(passed) > 0 &&
            ml_token_nesting(token - 1) >= 0 && !ml_token_is(first, "let type val"))
            ml_invalid(context, passed->place, "this is never closed");
        /* `fun[@a] ...` and `if[@a] let ...` go on as they would without the attribute. */
        bool follows_keyword = passed->kind == ML_TOKEN_ATTRIBUTE && passed > first &&
                               ml_token_is(passed - 1, "if match try while");
        if (token->kind == ML_TOKEN_END || (!follows_keyword && starts_item(token, token - 1)))
            return token;
    }
}

/* Whether the item is `let[@name] ...` or `let ... [@@name]`. */
static bool is_marked(const Phrase *phrase, const char *name)
{
    const MlToken *head = skip_attributes(phrase->first + 1);
    for (const MlToken *token = phrase->first + 1; token < phrase->limit;) {
        if (is_attribute(token, name) && (token < head || token->kind == ML_TOKEN_ITEM_ATTRIBUTE))
            return true;
        token = ml_token_nesting(token) > 0 ? skip_bracket(token) : token + 1;
    }
    return false;
}

static MlItemKind kind_of(const Phrase *phrase)
{
    const MlToken *first = phrase->first;
    if (ml_token_is(first, "type"))
        return ML_ITEM_TYPE;
    if (ml_token_is(first, "val"))
        return ML_ITEM_VAL;
    if (ml_token_is(first, "open include"))
        return phrase->limit == first + 2 && string_equal(first[1].text, "Gamut") ? ML_ITEM_OTHER
                                                                                  : ML_ITEM_OPEN;
    if (!ml_token_is(first, "let"))
        return ML_ITEM_OTHER;
    if (is_marked(phrase, "assert"))
        return ML_ITEM_ASSERT;
    return is_marked(phrase, "library") ? ML_ITEM_LIBRARY : ML_ITEM_LET;
}

static void add_name(const Phrase *phrase, const MlToken *token)
{
    PUSH(phrase->context->arena, phrase->item->names, (MlName){token->text, token->place});
}

/* What the binding after `keyword` defines: its function, or each name in its pattern. */
static void add_bound_names(const Phrase *phrase, const MlToken *keyword)
{
    const MlToken *token = skip_attributes(keyword + 1);
    token += token < phrase->limit && ml_token_is(token, "rec");
    if (token < phrase->limit && token->kind == ML_TOKEN_LOWER &&
        !ml_token_is(token + 1, ", :: as |")) {
        add_name(phrase, token);
        return;
    }
    for (int depth = 0; token < phrase->limit; token++) {
        if (depth == 0 && ml_token_is(token, "= : and"))
            return;
        depth += ml_token_nesting(token);
        if (token->kind == ML_TOKEN_LOWER || token->kind == ML_TOKEN_UPPER ||
            (token->kind == ML_TOKEN_OPERATOR && ml_token_is(token - 1, "(")))
            add_name(phrase, token);
    }
}

/* The types, constructors and labels that a declaration introduces. */
static void add_declared_names(const Phrase *phrase)
{
    for (const MlToken *token = phrase->first + 1; token < phrase->limit; token++) {
        bool is_last = token + 1 == phrase->limit;
        if (token->kind == ML_TOKEN_UPPER
                ? !ml_token_is(token + 1, ".")
                : token->kind == ML_TOKEN_LOWER &&
                      (ml_token_is(token + 1, "= :") || (is_last && token == phrase->first + 1)))
            add_name(phrase, token);
    }
}

static void add_names(const Phrase *phrase)
{
    if (ml_token_is(phrase->first, "type exception")) {
        add_declared_names(phrase);
        return;
    }
    if (!ml_token_is(phrase->first, "let val external"))
        return;
    add_bound_names(phrase, phrase->first);
    size_t open_lets = 0;
    for (const MlToken *token = phrase->first + 1; token < phrase->limit;) {
        open_lets += ml_token_is(token, "let");
        open_lets -= open_lets > 0 && ml_token_is(token, "in");
        if (open_lets == 0 && ml_token_is(token, "and"))
            add_bound_names(phrase, token);
        token = ml_token_nesting(token) > 0 ? skip_bracket(token) : token + 1;
    }
}

static void parse_phrase(void *argument)
{
    const Phrase *phrase = argument;
    MlParser parser = {.context = phrase->context,
                       .arena = phrase->context->arena,
                       .next = phrase->first,
                       .limit = phrase->limit,
                       .end = {ML_TOKEN_END, phrase->limit->text, phrase->limit->place}};
    MlItem *item = phrase->item;
    if (item->kind == ML_ITEM_OPEN)
        ml_unsupported(phrase->context, item->place,
                       "`%s` of a module, which may hide the names that are used below it",
                       phrase->first->text);
    if (item->kind != ML_ITEM_OTHER) {
        ml_parse_item(&parser, item);
        return;
    }
    if (ml_at(&parser, "open module exception external class"))
        ml_unsupported(phrase->context, item->place, "`%s`", phrase->first->text);
    ml_skip_attributes(&parser);
    if (!ml_at_kind(&parser, ML_TOKEN_END))
        ml_parse_expression(&parser);
    if (!ml_at_kind(&parser, ML_TOKEN_END))
        ml_unexpected(&parser, "the next definition");
    ml_unsupported(phrase->context, item->place, "a top-level expression");
}

static MlItem *add_item(File *file, MlItemKind kind, Place place)
{
    MlItem *item = NEW(file->context->arena, MlItem);
    *item = (MlItem){.kind = kind, .place = place};
    PUSH(file->context->arena, file->items, item);
    return item;
}

/* No coverage type is passed over in silence. False if the phrase is only a misspelt one. */
static bool report_hidden_specs(File *file, const Phrase *phrase)
{
    for (const MlToken *token = phrase->first + 1; token < phrase->limit; token++) {
        if (is_attribute(token, "assert")) {
            MlItem *hidden = add_item(file, ML_ITEM_ASSERT, token->place);
            hidden->fault = (MlFault){true, {token->place, "a spec that is not at the top level"}};
            return true;
        }
        if (is_attribute(token, "under")) {
            ml_warn(file->context, phrase->first->place,
                    "this looks like a coverage type, but it is not a `let[@assert]`");
            return phrase->item->kind != ML_ITEM_LET;
        }
    }
    return true;
}

static void read_phrase(File *file, const MlToken *first, const MlToken *limit)
{
    MlContext *context = file->context;
    Phrase phrase = {context, first, limit, NULL};
    if (ml_token_is(first, "let") && is_marked(&phrase, "axiom")) {
        ml_warn(context, first->place, "this axiom is ignored: predicates are their definitions");
        return;
    }
    Place place = first->place;
    place.end = limit[-1].place.end;
    MlItem *item = phrase.item = add_item(file, kind_of(&phrase), place);
    if (!ml_attempt(context, parse_phrase, &phrase)) {
        if (!context->fault.is_unsupported)
            ml_raise(context, context->fault);
        *item = (MlItem){.kind = item->kind, .place = place, .fault = context->fault};
    }
    item->after = first > file->tokens.items ? first[-1].place.end : 0;
    bool is_coverage = item->kind == ML_ITEM_ASSERT || item->kind == ML_ITEM_LIBRARY;
    if (is_coverage || report_hidden_specs(file, &phrase))
        add_names(&phrase);
}

static void read_file(void *argument)
{
    File *file = argument;
    file->tokens = ml_lex(file->context, file->path, file->bytes, file->size);
    for (const MlToken *token = file->tokens.items; token->kind != ML_TOKEN_END;) {
        if (ml_token_is(token, ";;")) {
            token++;
            continue;
        }
        const MlToken *limit = end_of_phrase(file->context, token);
        read_phrase(file, token, limit);
        token = limit;
    }
}

bool ml_parse(MlContext *context, const char *file, const char *bytes, size_t size, MlItems *items)
{
    File reading = {context, file, bytes, .size = size};
    bool is_parsed = ml_attempt(context, read_file, &reading);
    *items = reading.items;
    return is_parsed;
}
