#include "cli/codec.h"

#include <limits.h>
#include <string.h>

#include "cli/coder.h"

#define X(constant, ...) +1 // NOLINT(bugprone-macro-parentheses): a term of a sum
enum { STATUS_COUNT = 0 STATUSES(X), QUALITY_COUNT = 0 QUALITIES(X) };
enum { EVIDENCE_COUNT = 0 EVIDENCE_LEVELS(X) };
#undef X

/* 35 years. Up to here a double keeps each count of microseconds apart. */
#define MOST_MICROSECONDS (UINT64_C(1) << 50)

static void code_place(Codec *codec, Place *place)
{
    code_optional(codec, &place->file);
    CODE_NUMBER(codec, place->line, place->file ? INT_MAX : 0);
    CODE_NUMBER(codec, place->column, INT_MAX);
    CODE_NUMBER(codec, place->start, INT_MAX);
    CODE_NUMBER(codec, place->end, INT_MAX);
}

static void code_remark(Codec *codec, Remark *remark)
{
    code_place(codec, &remark->place);
    code_string(codec, &remark->message);
}

static void code_named_value(Codec *codec, NamedValue *value)
{
    code_string(codec, &value->name);
    code_string(codec, &value->value);
}

static void code_spec_name(Codec *codec, SpecName *spec)
{
    code_string(codec, &spec->name);
    code_place(codec, &spec->comment);
    code_optional(codec, &spec->meaning);
    CODE_NUMBER(codec, spec->is_trusted, 1);
}

static void code_edit(Codec *codec, LineEdit *edit)
{
    code_string(codec, &edit->file);
    CODE_NUMBER(codec, edit->first_line, INT_MAX);
    CODE_NUMBER(codec, edit->last_line, INT_MAX);
    code_require(codec, edit->first_line >= 1 && edit->first_line <= edit->last_line);
    code_string(codec, &edit->text);
}

static void code_share(Codec *codec, double *share)
{
    uint64_t bits = 0;
    memcpy(&bits, share, sizeof bits);
    bits = code_number(codec, bits, UINT64_MAX);
    memcpy(share, &bits, sizeof bits);
    code_require(codec, *share >= 0 && *share <= 1);
}

static void code_odds(Codec *codec, Odds *odds)
{
    code_string(codec, &odds->clause);
    CODE_VECTOR(codec, odds->arguments, code_named_value);
    code_share(codec, &odds->share);
    code_share(codec, &odds->needed);
    CODE_NUMBER(codec, odds->runs, INT64_MAX);
}

static void code_shares(Codec *codec, Shares *shares)
{
    CODE_NUMBER(codec, shares->runs, INT64_MAX);
    code_share(codec, &shares->new_values);
    code_share(codec, &shares->old_values);
    code_share(codec, &shares->unnamed_values);
    CODE_VECTOR(codec, shares->arguments, code_named_value);
}

static void code_repair(Codec *codec, Repair *repair)
{
    CODE_NUMBER(codec, repair->quality, QUALITY_COUNT - 1);
    code_optional(codec, &repair->diff);
    CODE_VECTOR(codec, repair->edits, code_edit);
    CODE_NUMBER(codec, repair->holes, INT_MAX);
    CODE_NUMBER(codec, repair->terms, INT64_MAX);
    code_shares(codec, &repair->shares);
    CODE_VECTOR(codec, repair->odds, code_odds);
    code_place(codec, &repair->suspect);
}

static void code_stats(Codec *codec, Stats *stats)
{
    CODE_NUMBER(codec, stats->solver_queries, INT64_MAX);
    CODE_NUMBER(codec, stats->terms, INT64_MAX);
    uint64_t microseconds = (uint64_t)(stats->seconds * 2e6 + 1) / 2;
    stats->seconds = (double)code_number(codec, microseconds, MOST_MICROSECONDS) / 1e6;
}

static void code_evidence(Codec *codec, Result *result)
{
    code_optional(codec, &result->clause);
    code_place(codec, &result->clause_place);
    code_optional(codec, &result->missing);
    CODE_NUMBER(codec, result->misses_more, 1);
    CODE_VECTOR(codec, result->example, code_named_value);
    CODE_VECTOR(codec, result->draws, code_named_value);
    CODE_VECTOR(codec, result->odds, code_odds);
    CODE_NUMBER(codec, result->evidence.level, EVIDENCE_COUNT - 1);
    CODE_NUMBER(codec, result->evidence.size, INT64_MAX);
    CODE_NUMBER(codec, result->evidence.values, INT64_MAX);
    CODE_NUMBER(codec, result->is_disputed, 1);
    code_optional(codec, &result->coverage);
    CODE_VECTOR(codec, result->lemmas, code_string);
}

static void code_suspicion(Codec *codec, Suspicion *suspicion)
{
    code_place(codec, &suspicion->place);
    code_require(codec, suspicion->place.file != NULL);
    code_optional(codec, &suspicion->excerpt);
    code_string(codec, &suspicion->message);
    code_string(codec, &suspicion->reason);
    CODE_VECTOR(codec, suspicion->example, code_named_value);
    CODE_NUMBER(codec, suspicion->confidence, CONFIDENCE_COUNT - 1);
}

static void code_result(Codec *codec, Result *result)
{
    code_string(codec, &result->name);
    code_place(codec, &result->place);
    code_require(codec, result->place.file != NULL);
    code_optional(codec, &result->excerpt);
    CODE_NUMBER(codec, result->status, STATUS_COUNT - 1);
    code_string(codec, &result->message);
    code_place(codec, &result->cause);
    CODE_VECTOR(codec, result->notes, code_remark);
    code_evidence(codec, result);
    code_spec_name(codec, &result->spec);
    code_optional(codec, &result->identity);
    CODE_VECTOR(codec, result->assumed, code_spec_name);
    code_optional(codec, &result->draft);
    CODE_VECTOR(codec, result->suspicions, code_suspicion);
    code_repair(codec, &result->repair);
    CODE_VECTOR(codec, result->repair_assumed, code_spec_name);
    code_stats(codec, &result->stats);
}

static void code_source(Codec *codec, SourceFile *source)
{
    code_string(codec, &source->path);
    code_bytes(codec, &source->bytes, &source->size);
    code_require(codec, source->bytes != NULL);
}

static void code_patch(Codec *codec, Patch *patch)
{
    code_source(codec, &patch->before);
    code_source(codec, &patch->after);
    code_string(codec, &patch->diff);
}

static void code_input(Codec *codec, Input *input)
{
    code_string(codec, &input->path);
    code_digest(codec, &input->digest);
}

static void code_inquiry(Codec *codec, Inquiry *inquiry)
{
    code_string(codec, &inquiry->name);
    CODE_NUMBER(codec, inquiry->wants_uses, 1);
}

static void code_outcome(Codec *codec, Outcome *outcome)
{
    CODE_VECTOR(codec, outcome->report.results, code_result);
    CODE_VECTOR(codec, outcome->report.warnings, code_remark);
    CODE_VECTOR(codec, outcome->report.declared, code_spec_name);
    CODE_VECTOR(codec, outcome->report.patches, code_patch);
    CODE_VECTOR(codec, outcome->inputs, code_input);
    CODE_VECTOR(codec, outcome->absent, code_string);
    CODE_VECTOR(codec, outcome->inquiries, code_inquiry);
    code_digest(codec, &outcome->surroundings);
    CODE_VECTOR(codec, outcome->exported, code_string);
    code_optional(codec, &outcome->output);
    code_optional(codec, &outcome->errors);
    CODE_NUMBER(codec, outcome->exit_code, UCHAR_MAX);
}

void outcome_encode(Text *out, const Outcome *outcome)
{
    Outcome copy = *outcome;
    Codec codec = codec_writing(out);
    code_outcome(&codec, &copy);
}

bool outcome_decode(Arena *arena, const char *bytes, size_t size, Outcome *outcome)
{
    Codec codec = codec_reading(arena, bytes, size);
    *outcome = (Outcome){0};
    code_outcome(&codec, outcome);
    return codec_has_read_all(&codec);
}
