#include "cli/baseline.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/json_file.h"
#include "report/document.h"
#include "system/path.h"
#include "system/table.h"
#include "system/unicode.h"

enum { BASELINE_VERSION = 1 };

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
    if (json_is_number(version) && json_number_value(version) != (double)BASELINE_VERSION)
        return string_format(arena, "this baseline has version %g, and this gamut reads version %d",
                             json_number_value(version), BASELINE_VERSION);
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
        if (parse_finding(json_array_get(findings, i), &finding))
            PUSH(arena, *baseline, finding);
        else
            fault->message =
                string_format(arena,
                              "finding %zu needs a \"file\", a \"name\", a \"status\" of "
                              "incomplete, unsound, rare, "
                              "unknown or unsupported, and any \"clause\", each as a string",
                              i + 1);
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
            json_pack("{ss ss ss ss*}", "file", finding->file, "name", finding->name, "status",
                      finding->status, "clause", *finding->clause ? finding->clause : NULL);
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

void baseline_accept(Arena *arena, Baseline baseline, BaselineFolders folders, Report *report)
{
    Table findings = table_new(arena);
    Table generators = table_new(arena);
    EACH(finding, baseline) {
        (void)table_add(&findings, finding_key(arena, folders, *finding));
        (void)table_add(&generators, generator_key(arena, folders, *finding));
    }
    EACH(result, report->results) {
        KnownFinding finding = finding_of(arena, folders, result);
        if (table_has(&findings, finding_key(arena, folders, finding))) {
            result->is_accepted = true;
            add_note(arena, result, "the baseline accepts this finding");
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

static int compare_findings(const void *left, const void *right)
{
    const KnownFinding *a = left;
    const KnownFinding *b = right;
    int order = strcmp(a->file, b->file);
    order = order ? order : strcmp(a->name, b->name);
    order = order ? order : strcmp(a->status, b->status);
    return order ? order : strcmp(a->clause, b->clause);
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

Baseline baseline_update(Arena *arena, Baseline old, BaselineFolders folders, const Report *report)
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
        if (may_be_accepted(result->status) && table_add(&listed, key))
            PUSH(arena, baseline, finding);
    }
    if (baseline.count)
        qsort(baseline.items, baseline.count, sizeof *baseline.items, compare_findings);
    return baseline;
}
