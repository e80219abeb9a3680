#include "repair/c/plan.h"

#include "repair/c/holes.h"

static bool returns_whole_value(const Page *page)
{
    const Spec *spec = page->spec;
    return spec->parts.count == 1 && string_equal(spec->parts.items[0].name, "result") &&
           spec->parts.items[0].value == spec->value;
}

static const char *write_fill(const Page *page, const Fill *fill, Prelude *prelude, Change *change)
{
    Place place = fill->site->place;
    Piece *body = piece_last_child(page->outline.generator);
    Piece *piece = fill->site->kind == SITE_ENTRY ? piece_child(body, 0)
                                                  : piece_at(body, place.start, place.end);
    if (!piece || !piece_statement(piece) || !string_equal(place.file, page->spec->place.file))
        return "there is no statement to put the new code beside";
    if (fill->site->kind == SITE_HOLE)
        return write_at_hole(page, fill, piece, prelude, change);
    if (!returns_whole_value(page))
        return "a new branch would have to write through an out-parameter";
    if (piece->kind == PIECE_MACRO && fill->site->kind != SITE_ENTRY)
        return "the place for the new code is inside a macro";
    if (!piece_is_statement(piece))
        return "the place for the new code is inside an expression";
    write_at_statement(page, fill, piece, change);
    return NULL;
}

static const char *helper_head(const Page *page, const Helper *helper)
{
    const Piece *source = source_parameter(page);
    const char *parameter =
        source ? c_declaration(page->arena, source->type.name, source->name) : "void";
    return string_format(page->arena, "static %s(%s)",
                         c_declaration(page->arena,
                                       c_type_of(page, helper->function->result_type).name,
                                       helper->function->name),
                         parameter);
}

static bool function_brace_is_on_own_line(const Page *page)
{
    size_t brace = piece_last_child(page->outline.generator)->start;
    return page_trim_back(page, brace) < page_line_start(page, brace);
}

static void write_helper(const Page *page, const Helper *helper, Text *text, Change *change)
{
    const char *end = page->style.line_end, *indent = page->style.indent;
    const Piece *source = source_parameter(page);
    Lines lines = {0};
    Desk desk = {page, change, &lines, {0}};
    if (source)
        PUSH(page->arena, desk.names, source->name);
    write_returns(&desk, helper->branches, helper->function->result_type);
    text_format(text, "/* @coverage covers true; */%s%s%s{%s", end, helper_head(page, helper),
                function_brace_is_on_own_line(page) ? end : " ", end);
    text_format(text, "%s%s%s}%s%s", indent, lines_text(page, lines, indent), end, end, end);
}

/* The start of the comments that stand directly above the generator. */
static size_t above_generator(const Page *page)
{
    size_t start = page->outline.generator->start;
    Place comment = page->spec->comment;
    if (string_equal(comment.file, page->spec->place.file) && comment.start < start &&
        page_skip_blank(page, page_line_start(page, comment.start)) >= start)
        start = comment.start;
    start = page_line_start(page, start);
    for (size_t line = start; line > 0 && page_trim_back(page, line) + 2 >= line;) {
        line = page_line_start(page, line - 1);
        start = page_skip_blank(page, line) == page->outline.generator->start ? line : start;
    }
    return start;
}

static void write_helpers(const Page *page, Helpers helpers, Change *change)
{
    Text text = {.arena = page->arena};
    for (size_t i = 0; helpers.count > 1 && i < helpers.count; i++)
        text_format(&text, "%s;%s%s", helper_head(page, &helpers.items[i]), page->style.line_end,
                    i + 1 == helpers.count ? page->style.line_end : "");
    EACH(helper, helpers)
        write_helper(page, helper, &text, change);
    size_t at = above_generator(page);
    if (helpers.count > 0)
        PUSH(page->arena, *change, (Edit){at, at, text_string(&text)});
}

const char *c_write_plan(Unit *unit, const Spec *spec, const Plan *plan, Change *change)
{
    Page page;
    if (!page_open(&page, unit, spec))
        return "the generator is defined by a macro";
    Desk names = {.page = &page};
    EACH(helper, plan->helpers)
        helper->function->name = desk_name(&names, helper->function->name);
    Prelude prelude = {0};
    EACH(fill, plan->fills) {
        const char *obstacle = write_fill(&page, fill, &prelude, change);
        if (obstacle)
            return obstacle;
    }
    prelude_flush(&page, &prelude, change);
    write_helpers(&page, plan->helpers, change);
    return NULL;
}
