/* Rules that now and then give another value in place of the old one. */
#include <string.h>

#include "repair/c/alternative.h"
#include "repair/c/numbers.h"

/* A 0 among characters would end a string. */
static void propose_alternative(Proposer *proposer, Rank rank, Piece *giver, Span span,
                                Change change)
{
    const Page *page = proposer->page;
    PieceType type = given_type(giver);
    if (!span_holds_missing(proposer->clues, span) || !span_fits(span, type) ||
        (span.low == 0 && span.high == 0 && string_equal(type.name, "char")))
        return;
    bool is_kind = span.low < span.high || outline_enumerators(page->unit, type.name).count;
    Alternative alternative = alternative_at(page, giver);
    *alternative.outer.change = VECTOR_COPY(page->arena, change);
    Phrase value = draw_span(&alternative.inner, span, type);
    if (span.low == span.high)
        value = singled_out(page, span.low).text ? singled_out(page, span.low) : value;
    propose_change(proposer, rank,
                   alternative_finish(alternative, value, 1,
                                      is_kind ? WEIGHT_AGAINST_A_KIND : WEIGHT_AGAINST_ONE_VALUE));
}

/* `if (a coin) x = -x;` */
static void propose_negation(Proposer *proposer, Piece *giver)
{
    const Page *page = proposer->page;
    const Clues *clues = proposer->clues;
    if (giver->kind == PIECE_RETURN || giver->type.min >= 0 || !clues->missing.count ||
        clues->missing.items[0] >= 0 || !piece_statement(giver) ||
        piece_statement(giver)->parent->kind != PIECE_BLOCK)
        return;
    Phrase old = giver->kind == PIECE_VARIABLE ? phrase_atom(giver->name, giver->type)
                                               : phrase_of_piece(page, piece_child(giver, 0));
    Phrase negated = phrase_as(
        page, phrase_prefix(page, "-", old, giver->type.max < c_int().max ? c_int() : giver->type),
        giver->type);
    if (!strpbrk(old.text, "+("))
        propose_change(proposer, RANK_ALTERNATIVE,
                       alternative_finish(alternative_at(page, giver), negated, 1, 1));
}

static bool ends_chain(const Piece *statement)
{
    const Piece *parent = statement->parent;
    if (parent->kind == PIECE_BLOCK && parent->children.count == 1)
        return ends_chain(parent);
    return parent->kind == PIECE_IF && piece_index(statement) == 2;
}

/* A number that is drawn, or that ends a chain of `if`, now and then is another. If a helper draws
 * it, the helper is the better place. The generator's own `return` is left to synthesis. */
static void add_alternatives(Proposer *proposer, Piece *giver)
{
    const Page *page = proposer->page;
    const Piece *value = piece_last_child(giver);
    if (giver->kind == PIECE_RETURN && page->root == page->outline.generator &&
        page->spec->state == SPEC_READY)
        return;
    EACH(missing, proposer->clues->missing)
        if (ends_chain(giver) && given_type(giver).max > 1)
            propose_alternative(proposer, RANK_FILTER, giver, (Span){*missing, *missing, ""},
                                (Change){0});
    if (piece_count_draws(page, giver) == 0)
        return;
    bool is_helped = value->kind == PIECE_CALL && !piece_is_draw(page, value) &&
                     !bounding_of(page, value->name).is_known;
    unsigned surcharge = proposer->surcharge;
    propose_negation(proposer, giver);
    EACH(span, proposer->clues->spans) {
        proposer->surcharge = surcharge + (is_helped ? RANK_CHOICE : 0);
        propose_alternative(proposer, RANK_ALTERNATIVE, giver, *span, (Change){0});
    }
    proposer->surcharge = surcharge;
}

/* `a coin ? one : other`. */
static Phrase either(Desk *desk, const char *first, const char *second, PieceType type)
{
    const Page *page = desk->page;
    Phrase one = phrase_number(page, 1, NULL);
    return (Phrase){.text = string_format(page->arena, "%s ? %s : %s",
                                          draw_choice(desk, one, one).text, first, second),
                    .type = type};
}

static void propose_either(Proposer *proposer, const Piece *piece, const char *other)
{
    Desk desk = desk_at(proposer->page, piece);
    Phrase choice = either(&desk, page_text(proposer->page, piece), other, piece->type);
    propose_phrase(proposer, RANK_WIDER_DRAW, piece, choice, *desk.change);
}

/* The character at the offset `at` of a format, which no conversion precedes, becomes a `%c`. */
static void vary_format(Proposer *proposer, const Piece *format, size_t at, char other)
{
    const Page *page = proposer->page;
    Desk desk = desk_at(page, format);
    const PieceType character = {"char", true, -128, 127};
    Phrase choice = either(&desk, desk_number(&desk, page->file->bytes[at], "char").text,
                           desk_number(&desk, other, "char").text, character);
    if (piece_count_draws(page, format->parent) > 0 && piece_is_always_run(format))
        choice = desk_declare(&desk, "mark", choice, character);
    insert_before(page, piece_statement(format->parent), *desk.before, desk.change);
    PUSH(page->arena, *desk.change, (Edit){at, at + 1, "%c"});
    PUSH(page->arena, *desk.change,
         (Edit){format->end, format->end, string_format(page->arena, ", %s", choice.text)});
    propose_change(proposer, RANK_FRESH_DRAW, *desk.change);
}

/* A string that is copied is now and then the missing text. A format agrees with that text up to
 * its first conversion, unless a character there is fixed that should not be. */
static void vary_string(Proposer *proposer, const Piece *literal)
{
    const Page *page = proposer->page;
    const char *text = page_text(page, literal) + 1;
    bool is_format = literal->parent->kind == PIECE_CALL &&
                     strstr(literal->parent->name, "printf") && strchr(text, '%');
    EACH(word, proposer->clues->words) {
        size_t same = 0, fixed = strcspn(text, "%\\\"");
        while (same < fixed && text[same] == (*word)[same])
            same++;
        if (is_format && same < fixed && (*word)[same])
            vary_format(proposer, literal, literal->start + 1 + same, (*word)[same]);
        if (!is_format && !strchr(*word, '%'))
            propose_either(proposer, literal, c_string(page->arena, *word));
    }
}

void change_alternatives(Proposer *proposer, Piece *piece)
{
    enum { MOST_TRIED = 2 };
    const Page *page = proposer->page;
    const Integers *missing = &proposer->clues->missing;
    PieceType type;
    bool is_fixed = (piece->kind == PIECE_STRING || piece->is_constant) &&
                    piece->parent->kind != PIECE_CONDITIONAL && piece->parent->kind != PIECE_LIST &&
                    is_stored(page, piece, &type) && type.max != 1;
    if ((!is_fixed && giver_around(piece) != piece) || !can_draw(page))
        return;
    if (!is_fixed)
        add_alternatives(proposer, piece);
    else if (piece->kind == PIECE_STRING)
        vary_string(proposer, piece);
    for (size_t i = 0; is_fixed && piece->is_constant && i < missing->count && i < MOST_TRIED; i++)
        if (missing->items[i] != piece->value)
            propose_either(proposer, piece,
                           constant_like(page, piece, missing->items[i], NULL).text);
}

/* The old draw stays, and the changed one is taken now and then. */
static void keep_old_draw(Proposer *proposer, Piece *giver, Change change)
{
    const Page *page = proposer->page;
    const Piece *value = piece_last_child(giver);
    Alternative alternative = alternative_at(page, giver);
    SourceFile text = {"", page_text(page, value), value->end - value->start};
    Change inner = {0};
    EACH(edit, change) {
        bool is_inside = value->start <= edit->start && edit->end <= value->end;
        if (is_inside)
            PUSH(page->arena, inner,
                 (Edit){edit->start - value->start, edit->end - value->start, edit->text});
        else
            PUSH(page->arena, *alternative.outer.change, *edit);
    }
    if (piece_count_draws(page, value) > 0 && change_apply(page->arena, inner, &text))
        propose_change(proposer, RANK_ALTERNATIVE,
                       alternative_finish(alternative, phrase_atom(text.bytes, value->type), 1,
                                          WEIGHT_AGAINST_A_KIND));
}

/* A value that is as likely as its neighbours will do, unless the spec sets it apart from them. So
 * it does with a 0 in a range too wide ever to draw it. */
static void favour_value(Proposer *proposer, Piece *giver, Change change)
{
    enum { WIDE_BITS = 24 };
    const Clues *clues = proposer->clues;
    Span value = {clues->missing.items[0], clues->missing.items[0], ""};
    Span around = clues->spans.items[0];
    if (!singled_out(proposer->page, value.low).text &&
        (value.low != 0 || around.high - around.low < wide_power(WIDE_BITS)))
        return;
    propose_alternative(proposer, RANK_ALTERNATIVE, giver, value, (Change){0});
    propose_alternative(proposer, RANK_CHOICE, giver, value, change);
}

static bool is_in_loop(const Piece *piece)
{
    return piece && (piece->kind == PIECE_LOOP || is_in_loop(piece->parent));
}

/* A tight bound may have been chosen, for the small values that it gives. What a wrong cast,
 * operator or shift gives is an accident, and need not stay likely. */
static bool may_be_meant(const Piece *changed, Edit edit)
{
    bool is_operator =
        changed->kind == PIECE_BINARY && changed->start < edit.start && edit.end < changed->end;
    return changed->kind != PIECE_CAST && !is_operator &&
           !piece_is_operator(changed->parent, "<<") && !piece_is_operator(changed->parent, ">>");
}

Proposals c_rebalance(Unit *unit, const Spec *spec, const Clues *clues, Proposal proposal,
                      Starved starved)
{
    Page page;
    if (!page_open(&page, unit, spec) || !clues->missing.count || !clues->spans.count)
        return (Proposals){0};
    Edit last = proposal.change.items[proposal.change.count - 1];
    Pieces roots = page_pieces(&page);
    Proposer proposer = {.clues = clues};
    EACH(root, roots) {
        if ((*root)->parent || !string_equal((*root)->file->path, proposal.file) ||
            last.start < (*root)->start || (*root)->end < last.end)
            continue;
        Piece *changed = piece_at(*root, last.start, last.end), *giver = giver_around(changed);
        proposer.page = page_at(&page, *root);
        if (!giver || changed == giver || !can_draw(proposer.page))
            continue;
        if (starved == STARVED_NEW)
            favour_value(&proposer, giver, proposal.change);
        else if (!is_in_loop(giver) && may_be_meant(changed, last))
            keep_old_draw(&proposer, giver, proposal.change);
    }
    return proposer.made;
}
