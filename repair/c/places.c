/* Where a small change may go, and how much each place is under suspicion. */
#include <string.h>

#include "repair/c/proposals.h"
#include "repair/c/unused.h"
#include "repair/diff.h"

enum { FOR_INNOCENCE = 40 };

/* What only sizes or checks memory has no say in which values come out. */
static bool is_housekeeping(const Page *page, const Piece *piece)
{
    static const char *const calls[] = {"malloc", "calloc", "realloc", "gamut_alloc",
                                        "free",   "printf", "fprintf"};
    for (size_t i = 0; piece->kind == PIECE_CALL && i < COUNT_OF(calls); i++)
        if (string_equal(piece->name, calls[i]))
            return true;
    return piece->kind == PIECE_MACRO && string_starts_with(page_text(page, piece), "assert");
}

/* Whether the piece's value goes only into members that the gap does not depend on. */
static bool is_innocent(const Proposer *proposer, const Piece *piece)
{
    Flow flow = proposer->clues->innocent.count ? flow_of(proposer->page, piece) : (Flow){0};
    EACH(member, flow.members)
        if (!strings_contain(proposer->clues->innocent, *member))
            return false;
    return flow.members.count > 0 && !flow.escapes;
}

static void visit(Proposer *proposer, Piece *piece, Rule *rule)
{
    if (is_housekeeping(proposer->page, piece))
        return;
    proposer->surcharge = piece->parent && is_innocent(proposer, piece) ? FOR_INNOCENCE : 0;
    if (piece->parent)
        rule(proposer, piece);
    EACH(child, piece->children)
        visit(proposer, *child, rule);
}

/* A function that is handed to another, as a comparison is to `qsort`, has a contract of its own.
 */
static bool is_callback(Pieces pieces, const Piece *helper)
{
    EACH(piece, pieces)
        if (helper->kind == PIECE_FUNCTION && (*piece)->kind == PIECE_NAME &&
            (*piece)->parent->kind == PIECE_CALL && piece_index(*piece) > 0 &&
            string_equal((*piece)->name, helper->name))
            return true;
    return false;
}

/* Whether the name stands nowhere but in the generator and its helpers: in no spec and no type. */
static bool is_private(const Page *page, const Piece *constant)
{
    size_t own = count_word(page_text(page, page->outline.generator), constant->name), all = 0;
    EACH(helper, page->outline.helpers)
        own += count_word(page_text(page, *helper), constant->name);
    EACH(input, page->unit->inputs)
        all += count_word(input->bytes, constant->name);
    return own == all;
}

static bool is_source(const Page *page, const Piece *helper)
{
    EACH(draw, page->draws)
        if (string_equal(draw->name, helper->name))
            return true;
    return false;
}

/* Another file may hold the code under test. Only what draws is sure to be test code. */
static bool may_edit(const Page *page, Pieces pieces, const Piece *helper)
{
    bool is_near = helper->file == page->outline.generator->file;
    if (is_source(page, helper) || is_callback(pieces, helper))
        return false;
    if (strings_contain(page->drawing, helper->name))
        return is_near || (!memchr(helper->file->bytes, 0, helper->file->size) &&
                           path_is_in_project(page->arena, helper->file->path));
    return is_near && (helper->kind != PIECE_DEFINITION || is_private(page, helper));
}

Pieces editable_roots(const Page *page)
{
    Pieces pieces = page_pieces(page), roots = {0};
    PUSH(page->arena, roots, page->outline.generator);
    EACH(helper, page->outline.helpers)
        if (may_edit(page, pieces, *helper))
            PUSH(page->arena, roots, *helper);
    return roots;
}

Proposals apply_rule(const Page *page, const Clues *clues, Rule *rule)
{
    Pieces roots = editable_roots(page);
    Proposer proposer = {.clues = clues};
    EACH(root, roots) {
        proposer.page = page_at(page, *root);
        visit(&proposer, *root, rule);
    }
    return proposer.made;
}

static void change_anything(Proposer *proposer, Piece *piece)
{
    static Rule *const rules[] = {change_numbers, change_logic,        change_names,
                                  change_draws,   change_tables,       change_formulas,
                                  change_cases,   change_alternatives, change_members};
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        rules[i](proposer, piece);
}

/* A spec that has not been lowered still has its numbers in its text. */
static const Clues *with_spec_numbers(const Page *page, Clues clues)
{
    EACH(number, page->spec_numbers)
        integers_add(page->arena, &clues.named, *number);
    EACH(constant, page->outline.constants)
        integers_add(page->arena, &clues.named, constant->value);
    return arena_copy(page->arena, &clues, 1, sizeof clues);
}

Proposals c_small_changes(Unit *unit, const Spec *spec, const Clues *clues)
{
    Page page;
    if (!page_open(&page, unit, spec))
        return (Proposals){0};
    if (clues->named.count == 0)
        clues = with_spec_numbers(&page, *clues);
    Pieces pieces = page_pieces(&page), holes = {0};
    EACH(piece, pieces)
        if (page_is_hole(&page, *piece) && (*piece)->file == page.file)
            PUSH(unit->arena, holes, *piece);
    return holes.count > 0 ? fill_holes(&page, clues, holes)
                           : apply_rule(&page, clues, change_anything);
}
