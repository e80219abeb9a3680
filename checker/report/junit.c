/* JUnit XML: a suite for each file, and a case for each generator.
 *
 * libxml2 writes ill-formed XML for control characters and bad UTF-8, so all text is made plain
 * first. CI servers merge cases of one name and split a class name at its last dot, so names are
 * unique, stay the same when lines move, and have no file extension.
 */
#include <libxml/tree.h>
#include <libxml/xmlmemory.h>
#include <string.h>

#include "report/drafts.h"
#include "system/path.h"
#include "system/table.h"
#include "system/unicode.h"

typedef struct Junit {
    Arena *arena;
    const Style *style;
    Table names;
    bool lacks_a_part; /* libxml2 could not allocate it */
} Junit;

typedef VECTOR(const Result *) Cases;

static void set(Junit *junit, xmlNode *node, const char *name, const char *value)
{
    junit->lacks_a_part |=
        !xmlNewProp(node, BAD_CAST name, BAD_CAST as_plain_line(junit->arena, value));
}

static xmlNode *add_child(Junit *junit, xmlNode *parent, const char *name, const char *plain_text)
{
    xmlNode *child = xmlNewTextChild(parent, NULL, BAD_CAST name, BAD_CAST plain_text);
    junit->lacks_a_part |= !child || (plain_text && !child->children);
    return child;
}

/* The element that tells how a case ended, or NULL if it passed. */
static const char *outcome(const Result *result)
{
    if (result->status == STATUS_COMPLETE)
        return NULL;
    if (result->is_accepted)
        return "skipped";
    return status_exit_code(result->status) == 1 ? "failure" : "error";
}

static void set_count(Junit *junit, xmlNode *node, const char *name, Cases cases, const char *kind)
{
    size_t count = 0;
    EACH(each, cases)
        count += !kind || string_equal(outcome(*each), kind);
    set(junit, node, name, string_format(junit->arena, "%zu", count));
}

static void set_totals(Junit *junit, xmlNode *node, Cases cases)
{
    double seconds = 0;
    EACH(each, cases)
        seconds += (*each)->stats.seconds;
    set_count(junit, node, "tests", cases, NULL);
    set_count(junit, node, "failures", cases, "failure");
    set_count(junit, node, "errors", cases, "error");
    set(junit, node, "time", string_format(junit->arena, "%.3f", seconds));
}

static const char *class_name(Arena *arena, const char *path)
{
    const char *extension = strrchr(path_name(path), '.');
    path += path[0] == '/';
    char *name = string_slice(arena, path, extension ? (size_t)(extension - path) : strlen(path));
    for (char *at = name; *at; at++)
        *at = (char)(*at == '/' ? '.' : *at == '.' ? '_' : *at);
    return name;
}

static const char *case_body(Junit *junit, const Result *result, const char *path)
{
    Arena *arena = junit->arena;
    Place place = result->place;
    place.file = path;
    Text body = {.arena = arena};
    text_format(&body, "%s: %s\n", as_plain_line(arena, place_text(arena, place)),
                result_text(arena, result));
    if (result->repair.diff)
        text_format(&body, "\n%s", as_plain_lines(arena, result->repair.diff));
    return text_string(&body);
}

static void add_case(Junit *junit, xmlNode *suite, const Result *result, const char *path)
{
    Arena *arena = junit->arena;
    xmlNode *node = add_child(junit, suite, "testcase", NULL);
    const char *class = class_name(arena, path);
    const char *key = string_format(arena, "%s/%s", class, *result->name ? result->name : "(file)");
    set(junit, node, "classname", class);
    set(junit, node, "name", table_unique_key(&junit->names, key) + strlen(class) + 1);
    set(junit, node, "time", string_format(arena, "%.3f", result->stats.seconds));
    if (!junit->style->is_strict) {
        set(junit, node, "file", path);
        set(junit, node, "line", string_format(arena, "%u", result->place.line));
    }
    if (outcome(result)) {
        xmlNode *element = add_child(junit, node, outcome(result), case_body(junit, result, path));
        set(junit, element, "message", result->message);
        if (!result->is_accepted)
            set(junit, element, "type", status_name(result->status));
    } else if (result_details(arena, result).count) {
        add_child(junit, node, "system-out", case_body(junit, result, path));
    }
}

static void add_suite(Junit *junit, xmlNode *root, Cases cases)
{
    const char *path = path_from_root(junit->arena, junit->style, cases.items[0]->place.file);
    xmlNode *suite = add_child(junit, root, "testsuite", NULL);
    set(junit, suite, "name", path);
    set_totals(junit, suite, cases);
    set_count(junit, suite, "skipped", cases, "skipped");
    EACH(each, cases)
        add_case(junit, suite, *each, path);
}

/* A generator with no spec fails on a suspicion, and is skipped otherwise. */
static const Result *as_verdict(Arena *arena, const Result *draft)
{
    Result *verdict = arena_copy(arena, draft, 1, sizeof *draft);
    verdict->status = STATUS_INCOMPLETE;
    verdict->is_accepted = !draft->suspicions.count;
    verdict->message =
        verdict->is_accepted ? draft_message(arena, draft) : draft->suspicions.items[0].message;
    return verdict;
}

static void add_suites(Junit *junit, xmlNode *root, const Report *report)
{
    Table by_file = table_new(junit->arena);
    VECTOR(Cases *) suites = {0};
    Cases all = {0};
    EACH(each, report->results) {
        const Result *result = report->has_drafts ? as_verdict(junit->arena, each) : each;
        Cases *cases = table_get(&by_file, result->place.file);
        if (!cases) {
            cases = NEW(junit->arena, Cases);
            table_put(&by_file, result->place.file, cases);
            PUSH(junit->arena, suites, cases);
        }
        PUSH(junit->arena, *cases, result);
        PUSH(junit->arena, all, result);
    }
    set(junit, root, "name", "gamut");
    set_totals(junit, root, all);
    EACH(cases, suites)
        add_suite(junit, root, **cases);
}

bool write_junit(Text *out, const Report *report, const Style *style)
{
    Junit junit = {out->arena, style, table_new(out->arena), false};
    xmlDoc *document = xmlNewDoc(BAD_CAST "1.0");
    xmlNode *root = document ? xmlNewDocNode(document, NULL, BAD_CAST "testsuites", NULL) : NULL;
    xmlChar *bytes = NULL;
    int size = 0;
    if (root) {
        xmlDocSetRootElement(document, root);
        add_suites(&junit, root, report);
        xmlDocDumpFormatMemoryEnc(document, &bytes, &size, "UTF-8", 1);
    }
    text_add_bytes(out, (const char *)bytes, (size_t)size);
    xmlFree(bytes);
    xmlFreeDoc(document);
    return size > 0 && !junit.lacks_a_part;
}
