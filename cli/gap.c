#include "cli/gap.h"

#include <string.h>

#include "c/read/lexer.h"
#include "cli/language.h"
#include "cli/schedule.h"
#include "cli/settle.h"

/* Of the tokens from the generator's name to the end of its body, so layout does not count. */
static const char *code_digest_of(Run *run, const Result *result)
{
    const File *file = files_get(&run->files, result->place.file);
    if (result->place.start >= file->size || file_role(file->path) == ROLE_OCAML)
        return NULL;
    Lexer lexer = {file->bytes + result->place.start, file->bytes + file->size};
    Text tokens = {.arena = run->arena};
    unsigned depth = 0;
    for (Lexeme next; (next = lexer_next_code(&lexer)).kind != LEXEME_END;) {
        text_format(&tokens, "%.*s ", (int)(next.end - next.start), next.start);
        depth += lexeme_is(next, "{");
        if (depth ? lexeme_is(next, "}") && !--depth : lexeme_is(next, ";"))
            break;
    }
    return digest_text(run->arena, digest_of(tokens.bytes, tokens.size));
}

static const char *example_text(Arena *arena, const Result *result)
{
    Strings parts = {0};
    EACH(part, result->example)
        PUSH(arena, parts, string_format(arena, "%s = %s", part->name, part->value));
    return string_join(arena, parts, ", ");
}

static double least_share(const Result *result)
{
    double least = 1;
    EACH(odds, result->odds)
        if (odds->share < odds->needed && odds->share < least)
            least = odds->share;
    return least;
}

static Gap measure(void *context, const Result *result)
{
    Run *run = context;
    if (result->status == STATUS_RARE)
        return (Gap){.share = least_share(result)};
    if (result->status != STATUS_INCOMPLETE)
        return (Gap){0};
    if (result->missing && !result->misses_more)
        return (Gap){.missing = result->missing};
    return (Gap){.example = example_text(run->arena, result), .code = code_digest_of(run, result)};
}

/* The file with `exactly C` or `covers C` made `covers (C) && !(missing)`. */
static SourceFile with_gap_left_out(Run *run, Place clause, const char *missing)
{
    const File *file = files_get(&run->files, clause.file);
    const char *start = file->bytes + clause.start;
    const char *keyword = start;
    while (keyword > file->bytes && strchr(" \t\r\n*/", keyword[-1]))
        keyword--;
    Text text = {.arena = run->arena};
    size_t size = strlen("exactly");
    size_t before = (size_t)(keyword - file->bytes);
    bool is_exact = before >= size && string_starts_with(keyword - size, "exactly");
    text_add_bytes(&text, file->bytes, is_exact ? before - size : before);
    text_add(&text, is_exact ? "covers " : "");
    text_add_bytes(&text, keyword, clause.start - before);
    text_format(&text, " (%.*s) && !(%s)", (int)(clause.end - clause.start), start, missing);
    text_add_bytes(&text, file->bytes + clause.end, file->size - clause.end);
    return (SourceFile){file->path, text.bytes, text.size};
}

static const Job *job_of(Run *run, const Result *result)
{
    const char *key = spec_key(run->arena, &result->spec);
    EACH(job, run->jobs)
        EACH(own, (*job)->outcome.report.results)
            if (own->status == result->status && string_equal(own->missing, result->missing) &&
                string_equal(spec_key(run->arena, &own->spec), key))
                return *job;
    return NULL;
}

/* Whether a check finds no missing value beyond those that `missing` describes. */
static bool lies_within(Run *run, const Result *result, const char *missing)
{
    const Job *job = job_of(run, result);
    Place clause = result->clause_place;
    if (!job || !clause.file || clause.end > files_get(&run->files, clause.file)->size ||
        file_role(clause.file) == ROLE_OCAML)
        return false;
    Results results =
        schedule_trial(run, job, result->name, with_gap_left_out(run, clause, missing));
    const Result *trial = results.count == 1 ? results.items : NULL;
    return trial && (trial->status == STATUS_COMPLETE || trial->status == STATUS_RARE ||
                     (trial->status == STATUS_UNKNOWN && trial->evidence.level != EVIDENCE_NONE));
}

static const char *growth(void *context, Gap known, const Result *result)
{
    Run *run = context;
    Gap now = measure(run, result);
    if (known.missing && !string_equal(known.missing, now.missing) &&
        !lies_within(run, result, known.missing))
        return string_format(run->arena, "the baseline accepts only the values with %s as missing",
                             known.missing);
    if (known.example && (!string_equal(known.example, example_text(run->arena, result)) ||
                          !string_equal(known.code, code_digest_of(run, result))))
        return "the generator or its example has changed since the baseline was written, and its "
               "gap may have grown";
    if (now.share < known.share / 2)
        return string_format(
            run->arena,
            "the baseline accepts a share of %.3g, and it has fallen below half of that",
            known.share);
    return NULL;
}

GapJudge gap_judge(Run *run)
{
    return (GapJudge){measure, growth, run};
}
