/* A plan as edits to an OCaml file. */
#include "repair/dialect.h"

#include <string.h>

#include "ocaml/load.h"
#include "repair/ocaml/changes.h"
#include "repair/ocaml/layout.h"

static bool calls_helper(const Expression *expression)
{
    bool calls = expression->kind == EXPRESSION_CALL && !ml_function(expression->function);
    EACH(operand, expression->operands)
        calls = calls || calls_helper(*operand);
    return calls;
}

static bool are_recursive(Helpers helpers)
{
    bool calls = false;
    EACH(helper, helpers) {
        EACH(branch, helper->branches) {
            calls = calls || calls_helper(branch->result);
            EACH(definition, branch->definitions)
                calls = calls || calls_helper((*definition)->value);
        }
    }
    return calls;
}

/* The start of the generator's first line, or of the comments directly above it. */
static size_t above_generator(const MlPage *page, const MlItem *item)
{
    size_t start = ml_line_start(page, item->place.start);
    if (start < item->after)
        return item->place.start;
    size_t top = start;
    while (top > item->after && top > 3 && ml_line_size(page, ml_line_start(page, top - 1)) > 0 &&
           ml_line_start(page, top - 1) >= item->after)
        top = ml_line_start(page, top - 1);
    const char *first = page->bytes + top + strlen(ml_indentation(page, start));
    return top < start && strncmp(first, "(*", 2) == 0 ? top : start;
}

static void write_helpers(MlWriter *writer, MlPage *page, Helpers helpers)
{
    Arena *arena = page->arena;
    const char *end = page->line_end, *line = string_format(arena, "%s%s", end, page->step);
    const char *keyword = are_recursive(helpers) ? "let rec" : "let";
    Text text = {.arena = arena};
    EACH(helper, helpers) {
        MlBlock body = ml_block(writer, helper->branches, "Err");
        text_format(&text, "%s %s () : %s =%s%s%s%s", helper == helpers.items ? keyword : "and",
                    helper->function->name, ml_type_name(helper->function->result_type), line,
                    ml_block_text(arena, body, line, page->step), end, end);
    }
    EACH(helper, helpers)
        text_format(&text,
                    "let[@assert] %s =%slet _ = (true : [%%v: unit]) [@over] in%s"
                    "(true : [%%v: %s]) [@under]%s%s",
                    helper->function->name, line, line, ml_type_name(helper->function->result_type),
                    end, end);
    size_t at = above_generator(page, writer->generator->item);
    if (helpers.count > 0)
        ml_edit(page, at, at, text_string(&text));
}

static bool has_same_place(const Fill *a, const Fill *b)
{
    return a->site->place.start == b->site->place.start && a->site->place.end == b->site->place.end;
}

/* A body that is one expression is two sites. The entry's branches come first. */
static Branches branches_at(Arena *arena, Fills fills, const Fill *fill)
{
    Branches branches = VECTOR_COPY(arena, fill->branches);
    EACH(other, fills)
        if (other != fill && has_same_place(other, fill))
            EACH(branch, other->branches)
                PUSH(arena, branches, *branch);
    return branches;
}

static bool follows_entry(Fills fills, const Fill *fill)
{
    EACH(other, fills)
        if (other != fill && has_same_place(other, fill) && other->site->kind == SITE_ENTRY)
            return true;
    return false;
}

/* Old code moves into the new if it is a simple expression on one line. */
static MlPiece piece_for(MlWriter *writer, const MlPage *page, Fills fills, const Fill *fill)
{
    const Site *site = fill->site;
    Place place = site->place;
    const MlExpression *body = writer->generator->binding->body;
    bool is_simple = site->kind != SITE_ENTRY ||
                     (body->kind != ML_IF && body->kind != ML_MATCH && body->kind != ML_ANNOTATED);
    const char *old =
        site->kind == SITE_HOLE || (is_simple && ml_is_one_line(page, place.start, place.end))
            ? string_slice(page->arena, page->bytes + place.start, place.end - place.start)
            : NULL;
    writer->site = site;
    return (MlPiece){place, ml_block(writer, branches_at(page->arena, fills, fill), old),
                     site->kind == SITE_HOLE};
}

static bool calls_namesake(const MlDefinition *definition)
{
    EACH(callee, definition->callees)
        if ((*callee)->name.text == definition->name.text)
            return true;
    return false;
}

static const char *write_plan(Unit *unit, const Spec *spec, const Plan *plan, Change *change)
{
    MlWriter writer = ml_writer_new(unit, spec);
    const MlDefinition *generator = writer.generator;
    const MlItem *item = generator->item;
    Change edits = {0};
    MlPage page = ml_page_new(unit, item->place, &edits);
    write_helpers(&writer, &page, plan->helpers);

    MlPieces pieces = {0};
    EACH(fill, plan->fills)
        if (fill->branches.count > 0 && !follows_entry(plan->fills, fill))
            PUSH(unit->arena, pieces, piece_for(&writer, &page, plan->fills, fill));
    if (writer.calls_itself && !item->is_recursive) {
        if (item->bindings.count > 1 || calls_namesake(generator))
            return "the generator cannot be made recursive without changing what a name means";
        size_t name = generator->name.place.start;
        ml_edit(&page, name, name, "rec ");
    }
    ml_lay_out(&page, generator->binding->body, ml_indentation(&page, generator->name.place.start),
               pieces);
    EACH(edit, edits)
        PUSH(unit->arena, *change, *edit);
    return writer.obstacle;
}

const Dialect ocaml_dialect = {
    .load = ocaml_load, .write_plan = write_plan, .small_changes = ml_small_changes};
