#include "c/read/compile.h"

#include <string.h>

#include "c/read/lookups.h"
#include "c/read/macros.h"
#include "c/read/signature.h"
#include "c/read/toolchain.h"

static Drafts guessed_drafts(Parse *parse)
{
    Arena *arena = parse->unit->arena;
    const Input *own = parse->inputs.items[0];
    Drafts drafts = {0};
    EACH(spec, own->specs) {
        const char *parameters = signature_guess(arena, own->source, *spec);
        if (parameters && !(*spec)->fault.message)
            PUSH(arena, drafts, (Draft){.written = *spec, .parameters = parameters});
    }
    return drafts;
}

static Drafts exact_drafts(Parse *parse, const Survey *survey)
{
    Drafts drafts = {0};
    EACH(attachment, survey->attachments)
        if (!attachment->written->fault.message)
            PUSH(parse->unit->arena, drafts,
                 (Draft){.written = attachment->written,
                         .parameters = signature_write(parse, attachment->declaration)});
    return drafts;
}

/* Puts the scopes in the order of the attachments. False if a spec is left without one. */
static bool match_scopes(Parse *parse, Survey *survey, bool are_guessed)
{
    Drafts drafts = parse->appendix.drafts;
    CXCursor *scopes = NEW_ARRAY(parse->unit->arena, CXCursor, survey->attachments.count);
    size_t next = 0;
    for (size_t i = 0; i < survey->attachments.count; i++) {
        Attachment attachment = survey->attachments.items[i];
        scopes[i] = clang_getNullCursor();
        if (attachment.written->fault.message)
            continue;
        while (next < drafts.count && drafts.items[next].written != attachment.written)
            next++;
        if (next == drafts.count || clang_Cursor_isNull(survey->scopes[next]))
            return false;
        scopes[i] = survey->scopes[next++];
        if (are_guessed && !signature_agrees(parse, attachment.declaration, scopes[i]))
            return false;
    }
    survey->scopes = scopes;
    return true;
}

static Remark about_file(const Parse *parse, const char *message)
{
    return (Remark){{.file = parse->unit->request.path}, message};
}

static Remark refused_flags(Parse *parse)
{
    Text text = {.arena = parse->unit->arena};
    text_add(&text, "clang does not accept the compiler flags; check the standard and the target");
    EACH(flag, parse->unit->request.flags)
        if (strstr(*flag, "-std") || strstr(*flag, "-target") || strstr(*flag, "-mabi"))
            text_format(&text, " (%s)", *flag);
    return about_file(parse, text_string(&text));
}

static bool looks_like_cpp(SourceFile source)
{
    Lexer lexer = {source.bytes, source.bytes + source.size};
    Lexeme previous = lexer_next_code(&lexer);
    for (Lexeme next = previous; next.kind != LEXEME_END; previous = next) {
        next = lexer_next_code(&lexer);
        if ((lexeme_is(previous, "template") && lexeme_is(next, "<")) ||
            (lexeme_is(previous, "std") && lexeme_is(next, ":")) ||
            (lexeme_is(previous, "public") && lexeme_is(next, ":")) ||
            (lexeme_is(previous, "namespace") && next.kind == LEXEME_WORD))
            return true;
    }
    return false;
}

/* The first error of the file on its own, if it has one. */
static Remark compile_alone(Parse *parse)
{
    if (parse->appendix.drafts.count && !parse_run(parse, (Drafts){0}))
        return refused_flags(parse);
    ParseErrors errors = parse_errors(parse);
    if (!errors.count)
        return (Remark){0};
    Remark fault = errors.items[0].remark;
    if (looks_like_cpp(parse->inputs.items[0]->source))
        fault.message =
            string_format(parse->unit->arena, "%s; the file looks like C++, and Gamut reads only C",
                          fault.message);
    return fault;
}

/* Clang's words, except where they are about the text around a clause. */
static Remark in_spec_terms(Arena *arena, Remark error)
{
    static const struct {
        const char *clang, *own;
    } phrases[] = {
        {"statement requires expression of scalar type", "a number or a pointer is needed here"},
        {"use of undeclared identifier 'result'",
         "there is no `result`, because the function returns void; name its output with `yields`"},
    };
    for (size_t i = 0; i < COUNT_OF(phrases); i++)
        if (string_starts_with(error.message, phrases[i].clang))
            return (Remark){error.place, phrases[i].own};
    const char *aside = strstr(error.message, "; ISO C99 and later");
    if (aside)
        error.message = string_slice(arena, error.message, (size_t)(aside - error.message));
    return error;
}

/* Gives each spec its first error. False if no error is a spec's. */
static bool blame_specs(Arena *arena, ParseErrors errors)
{
    bool has_blamed = false;
    EACH(error, errors) {
        if (!error->draft)
            break;
        if (!error->draft->written->fault.message)
            error->draft->written->fault = in_spec_terms(arena, error->remark);
        has_blamed = true;
    }
    return has_blamed;
}

/* One error can hide another, so the specs that are left are compiled again until none has any. */
static Remark compile_exactly(Parse *parse, Survey *survey)
{
    for (;;) {
        Drafts drafts = exact_drafts(parse, survey);
        macros_preserve(parse, drafts, macros_changed(parse, drafts));
        if (!parse_run(parse, drafts))
            return refused_flags(parse);
        *survey = attach_specs(parse);
        ParseErrors errors = parse_errors(parse);
        if (!errors.count)
            return match_scopes(parse, survey, false)
                       ? (Remark){0}
                       : about_file(parse, "the file changed while it was being read");
        if (!blame_specs(parse->unit->arena, errors))
            return errors.items[0].remark;
    }
}

static Remark compile_all(Parse *parse, Survey *survey)
{
    Drafts guesses = guessed_drafts(parse);
    do {
        if (!parse_run(parse, guesses))
            return refused_flags(parse);
    } while (toolchain_adapt(parse));
    Remark refusal = toolchain_refusal(parse);
    if (refusal.message)
        return refusal;
    if (parse_errors(parse).count) {
        Remark fault = compile_alone(parse);
        if (fault.message)
            return fault;
    }
    *survey = attach_specs(parse);
    if (!macros_changed(parse, guesses).count && match_scopes(parse, survey, true))
        return (Remark){0};
    return compile_exactly(parse, survey);
}

Remark compile_specs(Parse *parse, Survey *survey)
{
    Remark fault = compile_all(parse, survey);
    lookups_note_absent(parse);
    return fault;
}
