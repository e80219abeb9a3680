#include "cli/baseline.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/json_file.h"
#include "report/document.h"
#include "system/path.h"
#include "system/table.h"
#include "system/unicode.h"

enum { FIRST_VERSION = 1, BASELINE_VERSION = 2 };

#define GAP_KEY "known_gap"

typedef VECTOR(KnownFinding) KnownFindings;

static bool may_be_accepted(Status status)
{
    return status != STATUS_COMPLETE && status != STATUS_INVALID;
}

static bool names_acceptable_status(const char *text)
{
#define X(constant, name, exit_code) || (may_be_accepted(constant) && string_equal(text, name))
    return false STATUSES(X);
#undef X
}

static bool parse_gap(json_t *object, Gap *gap)
{
    return !object ||
           json_unpack(object, "{s?s s?s s?s s?F !}", "missing", &gap->missing, "example",
                       &gap->example, "code", &gap->code, "share", &gap->share) == 0;
}

static json_t *gap_json(Arena *arena, Gap gap)
{
    return document_unless_empty(
        json_pack("{so* so* so* so*}", "missing", document_string(arena, gap.missing), "example",
                  document_string(arena, gap.example), "code", document_string(arena, gap.code),
                  "share", gap.share > 0 ? json_real(gap.share) : NULL));
}

static double version_of(const json_t *document)
{
    return json_number_value(json_object_get(document, "version"));
}

static bool parse_finding(json_t *entry, KnownFinding *finding)
{
    *finding = (KnownFinding){
        .file = json_member_text(entry, "file"),
        .name = json_member_text(entry, "name"),
        .status = json_member_text(entry, "status"),
        .clause = json_object_get(entry, "clause") ? json_member_text(entry, "clause") : "",
        .entry = entry};
    return finding->file && finding->name && finding->clause &&
           names_acceptable_status(finding->status);
}

static const char *heading_fault(Arena *arena, const json_t *document)
{
    const json_t *version = json_object_get(document, "version");
    if (json_is_number(version) && version_of(document) != (double)FIRST_VERSION &&
        version_of(document) != (double)BASELINE_VERSION)
        return string_format(
            arena, "this baseline has version %g, and this gamut reads versions %d and %d",
            version_of(document), FIRST_VERSION, BASELINE_VERSION);
    if (!json_is_number(version) || !json_is_array(json_object_get(document, "findings")))
        return "this is not a baseline, which has a \"version\" number and a list of \"findings\"";
    return NULL;
}

bool baseline_parse(Arena *arena, SourceFile file, Baseline *baseline, Remark *fault)
{
    *baseline = (Baseline){.document = json_file_parse(arena, file, fault)};
    if (!baseline->document)
        return false;
    fault->message = heading_fault(arena, baseline->document);
    const json_t *findings = json_object_get(baseline->document, "findings");
    for (size_t i = 0; !fault->message && i < json_array_size(findings); i++) {
        KnownFinding finding;
        if (!parse_finding(json_array_get(findings, i), &finding))
            fault->message =
                string_format(arena,
                              "finding %zu needs a \"file\", a \"name\", a \"status\" of "
                              "incomplete, unsound, rare, "
                              "unknown or unsupported, and any \"clause\", each as a string",
                              i + 1);
        else if (version_of(baseline->document) > (double)FIRST_VERSION &&
                 !parse_gap(json_object_get(finding.entry, GAP_KEY), &finding.gap))
            fault->message = string_format(
                arena,
                "the \"" GAP_KEY "\" of finding %zu may have only \"missing\", \"example\" and "
                "\"code\" as strings, and a number \"share\"",
                i + 1);
        else
            PUSH(arena, *baseline, finding);
    }
    return !fault->message;
}

static json_t *with_added_members(json_t *object, json_t *as_read)
{
    if (as_read)
        (void)json_object_update_missing(object, as_read);
    return object;
}

bool baseline_write(Text *out, Baseline baseline)
{
    json_t *findings = json_array();
    EACH(finding, baseline) {
        json_t *entry =
            json_pack("{ss ss ss ss* so*}", "file", finding->file, "name", finding->name, "status",
                      finding->status, "clause", *finding->clause ? finding->clause : NULL, GAP_KEY,
                      gap_json(out->arena, finding->gap));
        (void)json_object_del(finding->entry, GAP_KEY);
        json_array_append_new(findings, with_added_members(entry, finding->entry));
    }
    json_t *document = json_pack("{si so}", "version", BASELINE_VERSION, "findings", findings);
    return document_write(out, with_added_members(document, baseline.document));
}

static const char *locate(Arena *arena, BaselineFolders folders, const char *start,
                          const char *file)
{
    return path_relative(arena, folders.of_baseline,
                         path_canonical(arena, path_join(arena, start, file)));
}

static KnownFinding finding_of(Arena *arena, BaselineFolders folders, const Result *result)
{
    return (KnownFinding){
        .file = as_utf8(arena, locate(arena, folders, folders.of_report, result->place.file)),
        .name = as_utf8(arena, result->name),
        .status = status_name(result->status),
        .clause = as_utf8(arena, result->clause ? result->clause : "")};
}

static const char *generator_key(Arena *arena, BaselineFolders folders, KnownFinding finding)
{
    return string_format(arena, "%s\n%s", locate(arena, folders, folders.of_baseline, finding.file),
                         finding.name);
}

/* Laying a clause out anew does not make its finding new. */
static const char *finding_key(Arena *arena, BaselineFolders folders, KnownFinding finding)
{
    Text key = {.arena = arena};
    text_format(&key, "%s\n%s\n", generator_key(arena, folders, finding), finding.status);
    for (const char *at = finding.clause; *at; at++)
        text_add_bytes(&key, at, !strchr(" \t\r\n", *at));
    return text_string(&key);
}

static bool has_file(Arena *arena, BaselineFolders folders, const KnownFinding *finding)
{
    return access(path_join(arena, folders.of_baseline, finding->file), F_OK) == 0;
}

static void add_note(Arena *arena, Result *result, const char *message)
{
    PUSH(arena, result->notes, (Remark){.message = message});
}

/* Says why a finding is new although the baseline names its generator. */
static void note_near_entries(Arena *arena, Baseline baseline, BaselineFolders folders,
                              Result *result)
{
    const char *key = generator_key(arena, folders, finding_of(arena, folders, result));
    EACH(known, baseline) {
        if (!string_equal(known->name, result->name))
            continue;
        if (string_equal(generator_key(arena, folders, *known), key))
            add_note(arena, result,
                     string_format(arena, "the baseline accepts this generator only as %s%s%s",
                                   known->status, *known->clause ? ", for " : "", known->clause));
        else if (!has_file(arena, folders, known))
            add_note(arena, result,
                     string_format(arena,
                                   "the baseline lists this generator in %s, which does not exist",
                                   known->file));
    }
}

/* A generator may have one entry for each set of flags that it is built with. */
static void accept_unless_grown(Arena *arena, KnownFindings known, GapJudge judge, Result *result)
{
    const char *growth = NULL;
    EACH(finding, known)
        if (!(growth = judge.growth(judge.context, finding->gap, result)))
            break;
    result->is_accepted |= !growth;
    add_note(arena, result, growth ? growth : "the baseline accepts this finding");
}

void baseline_accept(Arena *arena, Baseline baseline, BaselineFolders folders, GapJudge judge,
                     Report *report)
{
    Table findings = table_new(arena);
    Table generators = table_new(arena);
    EACH(finding, baseline) {
        const char *key = finding_key(arena, folders, *finding);
        if (!table_has(&findings, key))
            table_put(&findings, key, NEW(arena, KnownFindings));
        PUSH(arena, *(KnownFindings *)table_get(&findings, key), *finding);
        (void)table_add(&generators, generator_key(arena, folders, *finding));
    }
    EACH(result, report->results) {
        KnownFinding finding = finding_of(arena, folders, result);
        const KnownFindings *known = table_get(&findings, finding_key(arena, folders, finding));
        if (!known && result->is_abandoned) /* An entry for the whole file covers its timeouts. */
            known = table_get(&findings, finding_key(arena, folders,
                                                     (KnownFinding){.file = finding.file,
                                                                    .name = "",
                                                                    .status = finding.status,
                                                                    .clause = ""}));
        if (known) {
            accept_unless_grown(arena, *known, judge, result);
        } else if (result->status == STATUS_COMPLETE &&
                   table_has(&generators, generator_key(arena, folders, finding))) {
            const char *message = string_format(
                arena, "%s is complete now; --write-baseline takes it off the baseline",
                result->name);
            PUSH(arena, report->warnings, (Remark){result->place, message});
        } else if (may_be_accepted(result->status)) {
            note_near_entries(arena, baseline, folders, result);
        }
    }
}

static const char *gap_key(Gap gap)
{
    return gap.missing ? gap.missing : gap.example ? gap.example : "";
}

static int compare_findings(const void *left, const void *right)
{
    const KnownFinding *a = left;
    const KnownFinding *b = right;
    int order = strcmp(a->file, b->file);
    order = order ? order : strcmp(a->name, b->name);
    order = order ? order : strcmp(a->status, b->status);
    order = order ? order : strcmp(a->clause, b->clause);
    return order ? order : strcmp(gap_key(a->gap), gap_key(b->gap));
}

/* A verdict on a generator also settles any entry for its file as a whole, which has no name. */
static Table judged_generators(Arena *arena, BaselineFolders folders, const Report *report)
{
    Table judged = table_new(arena);
    EACH(result, report->results) {
        if (result->status == STATUS_INVALID)
            continue;
        KnownFinding finding = finding_of(arena, folders, result);
        (void)table_add(&judged, generator_key(arena, folders, finding));
        finding.name = "";
        (void)table_add(&judged, generator_key(arena, folders, finding));
    }
    return judged;
}

Baseline baseline_update(Arena *arena, Baseline old, BaselineFolders folders, GapJudge judge,
                         const Report *report)
{
    Baseline baseline = {.document = old.document};
    Table judged = judged_generators(arena, folders, report);
    Table entries = table_new(arena);
    EACH(finding, old) {
        table_put(&entries, finding_key(arena, folders, *finding), finding->entry);
        if (!table_has(&judged, generator_key(arena, folders, *finding)) &&
            has_file(arena, folders, finding))
            PUSH(arena, baseline, *finding);
    }
    Table listed = table_new(arena);
    EACH(result, report->results) {
        KnownFinding finding = finding_of(arena, folders, result);
        const char *key = finding_key(arena, folders, finding);
        finding.entry = table_get(&entries, key);
        finding.gap = judge.measure(judge.context, result);
        if (may_be_accepted(result->status) &&
            table_add(&listed, string_format(arena, "%s\n%s", key, gap_key(finding.gap))))
            PUSH(arena, baseline, finding);
    }
    if (baseline.count)
        qsort(baseline.items, baseline.count, sizeof *baseline.items, compare_findings);
    return baseline;
}
