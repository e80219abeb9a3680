#include "repair/c/plan.h"

#include "repair/c/holes.h"
#include "repair/c/unused.h"

static Piece *first_action(const Piece *body)
{
    EACH(statement, body->children)
        if (!piece_is_void_cast(*statement))
            return *statement;
    return NULL;
}

static const char *write_fill(const Page *page, const Fill *fill, Prelude *prelude, Change *change)
{
    Place place = fill->site->place;
    Piece *body = piece_last_child(page->outline.generator);
    Piece *piece = fill->site->kind == SITE_ENTRY ? first_action(body)
                                                  : piece_at(body, place.start, place.end);
    if (!piece || !piece_statement(piece) || !string_equal(place.file, page->spec->place.file))
        return "there is no statement to put the new code beside";
    if (fill->site->kind == SITE_HOLE)
        return write_at_hole(page, fill, piece, prelude, change);
    if (piece->kind == PIECE_MACRO && fill->site->kind != SITE_ENTRY)
        return "the place for the new code is inside a macro";
    if (!piece_is_statement(piece))
        return "the place for the new code is inside an expression";
    write_at_statement(page, fill, piece, change);
    return NULL;
}

static const char *helper_head(const Page *page, const Helper *helper)
{
    const Piece *generator = page->outline.generator, *source = source_parameter(page);
    Strings parameters = {0};
    EACH(parameter, generator->children)
        if ((*parameter)->kind == PIECE_VARIABLE && (helper->is_twin || *parameter == source))
            PUSH(page->arena, parameters, page_text(page, *parameter));
    PieceType type =
        helper->is_twin ? generator->type : c_type_of(page, helper->function->result_type);
    return string_format(page->arena, "static %s(%s)",
                         c_declaration(page->arena, type.name, helper->function->name),
                         parameters.count ? string_join(page->arena, parameters, ", ") : "void");
}

static bool function_brace_is_on_own_line(const Page *page)
{
    size_t brace = piece_last_child(page->outline.generator)->start;
    return page_trim_back(page, brace) < page_line_start(page, brace);
}

static Lines helper_body(const Page *page, const Helper *helper, Change *change)
{
    Lines lines = {0}, body = {0};
    const Piece *generator = page->outline.generator, *source = source_parameter(page);
    Desk desk = {page, change, &lines, .names = {0}};
    if (helper->is_twin)
        desk.names = names_around(page->arena, generator, SIZE_MAX);
    else if (source)
        PUSH(page->arena, desk.names, source->name);
    write_returns(&desk, helper->branches, helper->function->result_type);
    drop_final_return(&lines);
    Strings unused = parameters_missing_from(page, lines_text(page, lines, ""));
    EACH(name, unused)
        if (helper->is_twin)
            lines_add(page, &body, string_format(page->arena, "(void)%s;", *name));
    lines_append(page, &body, lines);
    return body;
}

static void write_helper(const Page *page, const Helper *helper, Text *text, Change *change)
{
    const char *end = page->style.line_end, *indent = page->style.indent;
    if (!helper->is_twin)
        text_format(text, "/* @coverage covers true; */%s", end);
    text_format(text, "%s%s{%s", helper_head(page, helper),
                function_brace_is_on_own_line(page) ? end : " ", end);
    text_format(text, "%s%s%s}%s%s", indent,
                lines_text(page, helper_body(page, helper, change), indent), end, end, end);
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
    for (size_t line = start; line > 0;) {
        size_t end = line;
        line = page_line_start(page, line - 1);
        if (page_trim_back(page, end) <= line)
            break;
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
    mark_unused_parameters(&page, change);
    write_helpers(&page, plan->helpers, change);
    return NULL;
}
