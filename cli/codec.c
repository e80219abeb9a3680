/* One function for each type serves both directions, so the two cannot drift apart. A number takes
 * seven bits a byte, lowest first. A string is its size plus one and its bytes, and NULL is 0. */
#include "cli/codec.h"

#include <limits.h>
#include <string.h>

#define X(constant, ...) +1 // NOLINT(bugprone-macro-parentheses): a term of a sum
enum { STATUS_COUNT = 0 STATUSES(X), QUALITY_COUNT = 0 QUALITIES(X) };
enum { EVIDENCE_COUNT = 0 EVIDENCE_LEVELS(X) };
#undef X

/* 35 years. Up to here a double keeps each count of microseconds apart. */
#define MOST_MICROSECONDS (UINT64_C(1) << 50)

typedef struct Codec {
    Arena *arena;
    Text *out; /* NULL when decoding */
    const char *at, *end;
    bool is_damaged;
} Codec;

/* States what the readers of an outcome rely on. */
static void require(Codec *codec, bool holds)
{
    codec->is_damaged |= !codec->out && !holds;
}

static uint64_t decode_number(Codec *codec)
{
    uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && codec->at < codec->end; shift += 7) {
        unsigned char byte = (unsigned char)*codec->at++;
        require(codec, shift < 63 || byte <= 1);
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return number;
    }
    codec->is_damaged = true;
    return 0;
}

/* Returns the number, which is 0 once the input is known to be damaged. */
static uint64_t code_number(Codec *codec, uint64_t number, uint64_t most)
{
    if (!codec->out) {
        number = decode_number(codec);
        require(codec, number <= most);
        return codec->is_damaged ? 0 : number;
    }
    uint64_t rest = number;
    do {
        char byte = (char)((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        text_add_bytes(codec->out, &byte, 1);
    } while (rest >>= 7);
    return number;
}

#define CODE_NUMBER(codec, field, most)                                                            \
    ((field) = (__typeof__(field))code_number(codec, (uint64_t)(field), most))

/* A count of things that each take at least one of the bytes left. */
static size_t code_count(Codec *codec, size_t count)
{
    return code_number(codec, count, codec->out ? 0 : (uint64_t)(codec->end - codec->at));
}

/* Decoding allocates an item only as it gets to it, so a false count costs no memory. */
#define CODE_VECTOR(codec, vector, code_item)                                                      \
    for (size_t i = 0, count = code_count(codec, (vector).count);                                  \
         i < count && !(codec)->is_damaged; i++)                                                   \
    code_item(codec, next_item(codec, (void **)&(vector).items, &(vector).count,                   \
                               &(vector).capacity, i, ITEM_SIZE(vector)))

static void *next_item(Codec *codec, void **items, size_t *count, size_t *capacity, size_t index,
                       size_t size)
{
    char *array = NULL;
    memcpy((void *)&array, (void *)items, sizeof array);
    if (!codec->out) {
        array = vector_reserve(codec->arena, array, (*count)++, capacity, size);
        memcpy((void *)items, (void *)&array, sizeof array);
    }
    return array + index * size;
}

static void code_bytes(Codec *codec, const char **bytes, size_t *size)
{
    size_t mark = code_count(codec, *bytes ? *size + 1 : 0);
    *size = mark ? mark - 1 : 0;
    if (codec->out) {
        text_add_bytes(codec->out, *bytes, *size);
    } else if (mark && *size <= (size_t)(codec->end - codec->at)) {
        *bytes = string_slice(codec->arena, codec->at, *size);
        codec->at += *size;
    } else {
        require(codec, !mark);
    }
}

static void code_optional(Codec *codec, const char **string)
{
    size_t size = *string ? strlen(*string) : 0;
    code_bytes(codec, string, &size);
    require(codec, !*string || strlen(*string) == size);
}

static void code_string(Codec *codec, const char **string)
{
    code_optional(codec, string);
    require(codec, *string != NULL);
}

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
    require(codec, edit->first_line >= 1 && edit->first_line <= edit->last_line);
    code_string(codec, &edit->text);
}

static void code_share(Codec *codec, double *share)
{
    uint64_t bits = 0;
    memcpy(&bits, share, sizeof bits);
    bits = code_number(codec, bits, UINT64_MAX);
    memcpy(share, &bits, sizeof bits);
    require(codec, *share >= 0 && *share <= 1);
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

static void code_result(Codec *codec, Result *result)
{
    code_string(codec, &result->name);
    code_place(codec, &result->place);
    require(codec, result->place.file != NULL);
    code_optional(codec, &result->excerpt);
    CODE_NUMBER(codec, result->status, STATUS_COUNT - 1);
    code_string(codec, &result->message);
    code_place(codec, &result->cause);
    CODE_VECTOR(codec, result->notes, code_remark);
    code_evidence(codec, result);
    code_spec_name(codec, &result->spec);
    CODE_VECTOR(codec, result->assumed, code_spec_name);
    code_repair(codec, &result->repair);
    CODE_VECTOR(codec, result->repair_assumed, code_spec_name);
    code_stats(codec, &result->stats);
}

static void code_source(Codec *codec, SourceFile *source)
{
    code_string(codec, &source->path);
    code_bytes(codec, &source->bytes, &source->size);
    require(codec, source->bytes != NULL);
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
    CODE_NUMBER(codec, input->digest.high, UINT64_MAX);
    CODE_NUMBER(codec, input->digest.low, UINT64_MAX);
}

static void code_outcome(Codec *codec, Outcome *outcome)
{
    CODE_VECTOR(codec, outcome->report.results, code_result);
    CODE_VECTOR(codec, outcome->report.warnings, code_remark);
    CODE_VECTOR(codec, outcome->report.declared, code_spec_name);
    CODE_VECTOR(codec, outcome->report.patches, code_patch);
    CODE_VECTOR(codec, outcome->inputs, code_input);
    code_optional(codec, &outcome->output);
    code_optional(codec, &outcome->errors);
    CODE_NUMBER(codec, outcome->exit_code, UCHAR_MAX);
}

void outcome_encode(Text *out, const Outcome *outcome)
{
    Outcome copy = *outcome;
    code_outcome(&(Codec){.arena = out->arena, .out = out}, &copy);
}

bool outcome_decode(Arena *arena, const char *bytes, size_t size, Outcome *outcome)
{
    Codec codec = {.arena = arena, .at = bytes, .end = bytes + size};
    *outcome = (Outcome){0};
    code_outcome(&codec, outcome);
    return !codec.is_damaged && codec.at == codec.end;
}
