#include "report/finding.h"

#include <inttypes.h>
#include <string.h>

#include "report/drafts.h"
#include "report/shorten.h"
#include "system/digest.h"
#include "system/path.h"
#include "system/table.h"
#include "system/unicode.h"

enum { MOST_DRAWS_SHOWN = 24 };

const char *level_name(Level level)
{
    return level == LEVEL_ERROR ? "error" : level == LEVEL_WARNING ? "warning" : "note";
}

Level result_level(const Result *result)
{
    if (result->status == STATUS_COMPLETE)
        return LEVEL_NOTE;
    return result->is_accepted ? LEVEL_WARNING : LEVEL_ERROR;
}

const char *place_text(Arena *arena, Place place)
{
    if (!place.line)
        return place.file ? place.file : "gamut";
    if (!place.column)
        return string_format(arena, "%s:%u", place.file, place.line);
    return string_format(arena, "%s:%u:%u", place.file, place.line, place.column);
}

const char *path_from_root(Arena *arena, const Style *style, const char *file)
{
    const char *path = path_canonical(arena, path_join(arena, style->directory, file ? file : "."));
    const char *below = path_below(style->root, path);
    return below ? below : path;
}

static const char *list_values(Arena *arena, NamedValues values, size_t most)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < values.count && i < most; i++)
        text_format(&text, "%s%s = %s", i ? ", " : "", values.items[i].name,
                    shorten_value(arena, values.items[i].value));
    if (values.count > most)
        text_format(&text, ", and %zu more", values.count - most);
    return values.count ? text_string(&text) : NULL;
}

const char *values_text(Arena *arena, NamedValues values)
{
    return list_values(arena, values, SIZE_MAX);
}

const char *evidence_text(Arena *arena, Assurance evidence)
{
    if (evidence.level == EVIDENCE_BOUNDED)
        return string_format(arena, "every named value of up to size %zu is produced",
                             evidence.size);
    if (evidence.level == EVIDENCE_TESTED)
        return string_format(arena, "each of %zu named values that were tried is produced",
                             evidence.values);
    return NULL;
}

/* A percentage, or "1 in N" where that would be mostly zeros. */
static const char *share_text(Arena *arena, double share)
{
    if (share > 0 && share < 0.001)
        return string_format(arena, 1 / share < 1e12 ? "1 in %.0f" : "1 in %.2g", 1 / share);
    return string_format(arena, "%.3g%%", share * 100);
}

static const char *at_arguments(Arena *arena, NamedValues arguments)
{
    return arguments.count ? string_format(arena, " at %s", values_text(arena, arguments)) : "";
}

static const char *describe_odds(Arena *arena, const Odds *odds)
{
    Text text = {.arena = arena};
    text_format(&text, "%s holds in %s of ", odds->clause, share_text(arena, odds->share));
    text_add(&text, odds->runs ? string_format(arena, "%" PRIu64 " runs", odds->runs) : "all runs");
    text_format(&text, "%s, and needs %s", at_arguments(arena, odds->arguments),
                share_text(arena, odds->needed));
    if (odds->share >= 0.001)
        text_format(&text, "; one hit takes about %.0f runs", 1 / odds->share);
    return text_string(&text);
}

static const char *describe_shares(Arena *arena, const Repair *repair)
{
    const Shares *shares = &repair->shares;
    if (!repair->diff || !shares->runs)
        return NULL;
    Text text = {.arena = arena};
    text_format(&text, "of %" PRIu64 " patched runs%s, %s give the new values and %s the old",
                shares->runs, at_arguments(arena, shares->arguments),
                share_text(arena, shares->new_values), share_text(arena, shares->old_values));
    if (shares->unnamed_values > 0)
        text_format(&text, "; %s give values that the spec does not name",
                    share_text(arena, shares->unnamed_values));
    return text_string(&text);
}

static const char *describe_repair(const Result *result)
{
    static const char *const descriptions[] = {
        [QUALITY_EXACT] = "exact: it closes the gap, and adds only values that the spec names",
        [QUALITY_APPROXIMATE] = "approximate: it closes the gap, and may add other values too",
        [QUALITY_TESTED] = "tested: it closes every gap that was found, but is not proved complete",
        [QUALITY_FALLBACK] = "fallback: it closes the gap with a default generator of the type",
        [QUALITY_SAFE] = "safe: it adds only values that the spec names, and leaves a gap",
    };
    const Repair *repair = &result->repair;
    if (repair->diff && result->status == STATUS_RARE && repair->quality == QUALITY_EXACT)
        return "exact: it makes the odds hold, and adds only values that the spec names";
    return repair->diff ? descriptions[repair->quality] : NULL;
}

static void add_detail(Arena *arena, NamedValues *details, const char *label, const char *value)
{
    if (value && *value)
        PUSH(arena, *details, (NamedValue){label, value});
}

NamedValues result_details(Arena *arena, const Result *result)
{
    NamedValues details = {0};
    if (result->status == STATUS_UNSOUND || !result->missing)
        add_detail(arena, &details, "clause", result->clause);
    add_detail(arena, &details, "missing",
               result->missing && result->misses_more
                   ? string_format(arena, "%s (and others)", result->missing)
                   : result->missing);
    add_detail(arena, &details, "example", values_text(arena, result->example));
    add_detail(arena, &details, "draws", list_values(arena, result->draws, MOST_DRAWS_SHOWN));
    const char *recording = result_recording(arena, result);
    if (recording)
        add_detail(arena, &details, "replay",
                   string_format(arena, "gamut_from_recording(\"%s\")", recording));
    EACH(odds, result->odds)
        if (odds->share < odds->needed && result->status != STATUS_COMPLETE)
            add_detail(arena, &details, "odds", describe_odds(arena, odds));
    add_detail(arena, &details, "coverage", result->coverage);
    EACH(lemma, result->lemmas)
        add_detail(arena, &details, "lemma", *lemma);
    add_detail(arena, &details, "trusted", string_join(arena, result_trusted(arena, result), ", "));
    EACH(note, result->notes)
        add_detail(arena, &details, "note",
                   note->place.line ? string_format(arena, "%s: %s", place_text(arena, note->place),
                                                    note->message)
                                    : note->message);
    EACH(suspicion, result->suspicions)
        add_detail(arena, &details, SUSPICION_RULE,
                   string_format(arena, "%s: %s: %s", place_text(arena, suspicion->place),
                                 suspicion->message, suspicion->reason));
    if (!result->draft)
        add_detail(arena, &details, "patch", describe_repair(result));
    add_detail(arena, &details, "shares", describe_shares(arena, &result->repair));
    EACH(odds, result->repair.odds)
        add_detail(arena, &details, "patched odds", describe_odds(arena, odds));
    if (result->repair.suspect.line)
        add_detail(arena, &details, "suspect", place_text(arena, result->repair.suspect));
    add_detail(arena, &details, "note", result->advice);
    return details;
}

const char *detailed_text(Arena *arena, const char *message, NamedValues details)
{
    Text text = {.arena = arena};
    text_add(&text, as_plain_line(arena, message));
    EACH(detail, details)
        text_format(&text, "\n%s: %s", detail->name, as_plain_line(arena, detail->value));
    return text_string(&text);
}

const char *result_text(Arena *arena, const Result *result)
{
    return detailed_text(arena, result->message, result_details(arena, result));
}

static const char *without_line_end(Arena *arena, const char *text)
{
    size_t end = string_ends_with(text, "\r\n") ? 2 : string_ends_with(text, "\n");
    return string_slice(arena, text, strlen(text) - end);
}

static LineEdits suggestions(Arena *arena, const Style *style, const Repair *repair)
{
    if (repair->quality == QUALITY_FALLBACK)
        return (LineEdits){0};
    LineEdits edits = VECTOR_COPY(arena, repair->edits);
    EACH(edit, edits) {
        if (!is_utf8(edit->text))
            return (LineEdits){0};
        edit->file = path_from_root(arena, style, edit->file);
        edit->text = without_line_end(arena, edit->text);
    }
    return edits;
}

static Place review_place(Arena *arena, const Style *style, Place place)
{
    place.file = path_from_root(arena, style, place.file);
    place.line = place.line ? place.line : 1;
    place.column = place.column ? place.column : 1;
    return place;
}

static const char *fingerprint(Table *taken, const Finding *finding, const char *subject)
{
    Arena *arena = taken->map.arena;
    const char *key = table_unique_key(
        taken, string_format(arena, "%s\n%s\n%s", finding->place.file, finding->rule, subject));
    return digest_text(arena, digest_of(key, strlen(key)));
}

static void add_drafts(Table *taken, const Report *report, const Style *style, Findings *findings)
{
    Arena *arena = taken->map.arena;
    RankedSuspicions suspicions = report_suspicions(arena, report);
    EACH(each, suspicions) {
        const Suspicion *suspicion = *each;
        Finding finding = {
            .rule = SUSPICION_RULE,
            .level = LEVEL_WARNING,
            .place = review_place(arena, style, suspicion->place),
            .excerpt = suspicion->excerpt,
            .text = detailed_text(arena, suspicion->message, suspicion_details(arena, suspicion))};
        finding.fingerprint = fingerprint(taken, &finding, suspicion->message);
        PUSH(arena, *findings, finding);
    }
    EACH(result, report->results) {
        Finding finding = {.rule = DRAFT_RULE,
                           .level = LEVEL_NOTE,
                           .place = review_place(arena, style, result->place),
                           .excerpt = result->excerpt,
                           .text = as_plain_line(arena, draft_message(arena, result)),
                           .suggestions = suggestions(arena, style, &result->repair)};
        finding.fingerprint = fingerprint(taken, &finding, result->name);
        PUSH(arena, *findings, finding);
    }
}

Findings report_findings(Arena *arena, const Report *report, const Style *style)
{
    Findings findings = {0};
    Table taken = table_new(arena);
    EACH(warning, report->warnings) {
        Finding finding = {.rule = WARNING_RULE,
                           .level = LEVEL_WARNING,
                           .place = review_place(arena, style, warning->place),
                           .text = as_plain_line(arena, warning->message)};
        finding.fingerprint = fingerprint(&taken, &finding, warning->message);
        PUSH(arena, findings, finding);
    }
    if (report->has_drafts) {
        add_drafts(&taken, report, style, &findings);
        return findings;
    }
    EACH(result, report->results) {
        if (result->status == STATUS_COMPLETE && !result_details(arena, result).count)
            continue;
        Finding finding = {.rule = status_name(result->status),
                           .level = result_level(result),
                           .place = review_place(arena, style, result->place),
                           .excerpt = result->excerpt,
                           .text = result_text(arena, result),
                           .suggestions = suggestions(arena, style, &result->repair)};
        finding.fingerprint = fingerprint(&taken, &finding, result->name);
        if (!finding.suggestions.count && result->repair.suspect.line) {
            finding.place = review_place(arena, style, result->repair.suspect);
            finding.excerpt = NULL;
        }
        PUSH(arena, findings, finding);
    }
    return findings;
}
