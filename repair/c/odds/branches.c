/* Dials that add one branch, which aims at the values of a clause:
 *
 *     batch.keys[i] = gamut_int(src);
 *     if (i > 0 && gamut_weighted(src, 1, 15))
 *         batch.keys[i] = batch.keys[gamut_range(src, 0, i - 1)];
 */
#include "repair/c/alternative.h"
#include "repair/c/odds/aim.h"
#include "repair/c/odds/dials.h"

/* The choice is made at each draw, or once for all the passes of the loops around it. */
typedef enum Timing { TIMING_EACH_PASS, TIMING_BEFORE_LOOP } Timing;

static Piece *giver_of(const Aim *aim)
{
    Piece *value = aim->target->value, *giver = giver_around(value);
    return giver == value->parent ? giver : NULL;
}

static const Piece *outermost_loop(const Piece *piece)
{
    const Piece *loop = NULL;
    for (; piece; piece = piece->parent)
        loop = piece->kind == PIECE_LOOP ? piece : loop;
    return loop;
}

/* Several values are picked from a table. */
static Phrase aimed_value(Desk *desk, const Aim *aim)
{
    const Page *page = desk->page;
    PieceType type = aim->target->type;
    if (aim->values.count == 0)
        return draw_in_range(desk, aim->range, type);
    if (aim->values.count == 1)
        return phrase_as(page, aim->values.items[0], type);
    Strings entries = {0};
    EACH(value, aim->values)
        PUSH(page->arena, entries, phrase_as(page, *value, type).text);
    const char *table = desk_name(desk, "special");
    lines_declare(page, desk->before, string_format(page->arena, "static const %s", type.name),
                  string_format(page->arena, "%s[]", table),
                  string_format(page->arena, "{%s}", string_join(page->arena, entries, ", ")));
    Phrase index = draw_range(desk, phrase_number(page, 0, NULL),
                              phrase_number(page, (Wide)entries.count - 1, NULL), c_int());
    return phrase_atom(string_format(page->arena, "%s[%s]", table, index.text), type);
}

static Phrase condition_of(Desk *desk, Aims aims, const int *odds, Timing timing)
{
    const Page *page = desk->page;
    Desk outside = desk_within(desk, NEW(page->arena, Lines));
    Phrase choice =
        draw_choice(timing == TIMING_EACH_PASS ? desk : &outside,
                    phrase_number(page, odds[0], NULL), phrase_number(page, odds[1], NULL));
    if (timing == TIMING_BEFORE_LOOP) {
        choice = desk_declare(&outside, "is_biased", choice,
                              page_mentions(page, "gamut_") || page_mentions(page, "bool")
                                  ? (PieceType){"bool", true, 0, 1}
                                  : c_int());
        insert_before(page, outermost_loop(aims.items[0].target->value), *outside.before,
                      desk->change);
    }
    EACH(aim, aims)
        choice = aim->guard.text ? phrase_binary(page, aim->guard, "&&", choice) : choice;
    return choice;
}

/* A draw that is passed on at once gets a `?:`. Otherwise the branch follows the last draw. */
static Change write_branch(Aims aims, const int *odds, Timing timing)
{
    const Aim *last = &aims.items[aims.count - 1];
    const Page *page = last->target->page;
    const Piece *old = last->target->value;
    if (giver_of(last)) {
        Alternative alternative = alternative_at(page, giver_of(last));
        for (const Aim *aim = aims.items; aim < last; aim++)
            alternative_also(&alternative, giver_of(aim), aimed_value(&alternative.inner, aim));
        Phrase value = aimed_value(&alternative.inner, last);
        return alternative_finish_if(alternative, value,
                                     condition_of(&alternative.outer, aims, odds, timing));
    }
    Desk desk = desk_at(page, old);
    Phrase condition = condition_of(&desk, aims, odds, timing), value = aimed_value(&desk, last);
    Phrase whole = {.text = string_format(page->arena, "%s ? %s : %s", condition.text, value.text,
                                          page_text(page, old))};
    insert_before(page, piece_statement(last->target->value), *desk.before, desk.change);
    PUSH(page->arena, *desk.change, phrase_replacing(page, old, whole));
    return *desk.change;
}

static void add_dial(Arena *arena, Dials *dials, Dial dial)
{
    EACH(known, *dials)
        if (proposals_are_same(known->items[0], dial.items[0]))
            return;
    PUSH(arena, *dials, dial);
}

static void add_branch(Dials *dials, Aims aims)
{
    static const int ladder[][2] = {{1, 15}, {1, 7}, {1, 3}, {1, 1}, {3, 1}, {7, 1}};
    enum { SELDOM_RUNGS = 3 };
    size_t rungs = aims.items[0].is_seldom ? SELDOM_RUNGS : COUNT_OF(ladder);
    const Target *target = aims.items[0].target;
    const Page *page = target->page;
    const Piece *loop = outermost_loop(target->value);
    Timing last = loop && piece_is_statement(loop) ? TIMING_BEFORE_LOOP : TIMING_EACH_PASS;
    for (Timing timing = TIMING_EACH_PASS; timing <= last; timing++) {
        Dial dial = {0};
        for (size_t i = 0; i < rungs; i++)
            PUSH(page->arena, dial,
                 (Proposal){page->file->path, write_branch(aims, ladder[i], timing), 0});
        add_dial(page->arena, dials, dial);
    }
}

static void add_lone_branch(Dials *dials, Aim aim)
{
    add_branch(dials, (Aims){&aim, 1, 0});
}

/* `x == 0 || x == -1 || x == INT_MIN` asks for each of them, though one would do. */
static void aim_at_constants(Dials *dials, const Target *target, Ways ways)
{
    Aim all = {.target = target};
    EACH(way, ways) {
        Aim aim = aim_for(target, *way);
        bool is_new = aim.values.count > 0 && aim.values.items[0].is_number;
        EACH(known, all.values)
            is_new = is_new && known->value != aim.values.items[0].value;
        if (is_new)
            PUSH(target->page->arena, all.values, aim.values.items[0]);
    }
    if (all.values.count > 1)
        add_lone_branch(dials, all);
}

/* The block in which an aim's target can be set again later, or NULL. */
static const Piece *block_of(const Aim *aim)
{
    Piece *giver = giver_of(aim);
    return giver && giver->kind != PIECE_RETURN &&
                   piece_statement(giver)->parent->kind == PIECE_BLOCK
               ? piece_statement(giver)->parent
               : NULL;
}

/* Each target gets a branch of its own, and then those of one block get one together. */
static void aim_at_way(Dials *dials, Targets targets, Way way)
{
    Aims together = {0};
    EACH(target, targets) {
        Aim aim = aim_for(target, way);
        if (!aim.target)
            continue;
        add_lone_branch(dials, aim);
        if (block_of(&aim) && (together.count == 0 || block_of(together.items) == block_of(&aim)))
            PUSH(target->page->arena, together, aim);
    }
    if (together.count > 1)
        add_branch(dials, together);
}

/* A draw that is wider than `covers` is filtered later, which starves the values that need many
 * such draws. It is cut down to the clause's bounds. */
static void narrow_draw(Dials *dials, const Target *target, Ways named)
{
    const Page *page = target->page;
    Aim aim = named.count == 1 ? aim_for(target, named.items[0]) : (Aim){0};
    if (!aim.target || aim.values.count || !range_is_constant(aim.range) ||
        !range_is_constant(drawn_range(page, target->value)))
        return;
    Desk desk = desk_at(page, target->value);
    Phrase draw = draw_in_range(&desk, aim.range, target->type);
    insert_before(page, piece_statement(target->value), *desk.before, desk.change);
    PUSH(page->arena, *desk.change, phrase_replacing(page, target->value, draw));
    Dial dial = {0};
    PUSH(page->arena, dial, (Proposal){page->file->path, *desk.change, 0});
    add_dial(page->arena, dials, dial);
}

Dials c_aims(Unit *unit, const Spec *spec, Place clause)
{
    Page page;
    Dials dials = {0};
    if (!page_open(&page, unit, spec))
        return dials;
    Targets targets = targets_of(&page);
    Ways ways = ways_to_satisfy(&page, clause);
    Ways named =
        spec->covers.count == 1 ? ways_to_satisfy(&page, spec->covers.items[0].place) : (Ways){0};
    EACH(target, targets)
        narrow_draw(&dials, target, named);
    EACH(target, targets)
        aim_at_constants(&dials, target, ways);
    EACH(way, ways)
        aim_at_way(&dials, targets, *way);
    EACH(target, targets) {
        Aims aims = blind_aims(target);
        EACH(aim, aims)
            add_lone_branch(&dials, *aim);
    }
    return dials;
}
