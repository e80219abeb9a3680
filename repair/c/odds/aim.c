#include "repair/c/odds/aim.h"

#include "repair/c/proposals.h"

Targets targets_of(const Page *page)
{
    Targets targets = {0};
    Pieces roots = editable_roots(page);
    EACH(root, roots) {
        const Page *own = page_at(page, *root);
        Pieces pieces = can_draw(own) ? piece_all(page->arena, *root) : (Pieces){0};
        EACH(piece, pieces) {
            Target target = {.page = own, .value = *piece};
            if (!piece_is_expression(*piece) || (*piece)->parent->kind == PIECE_CONDITIONAL ||
                !is_stored(own, *piece, &target.type) || !target.type.is_integer ||
                piece_count_draws(own, *piece) == 0 || !piece_statement(*piece))
                continue;
            target.names = names_of_value(own, *piece);
            PUSH(page->arena, targets, target);
        }
    }
    return targets;
}

/* The element that a place is, or is a member of; or NULL. */
static const Piece *element_in(const Piece *place)
{
    while (place && place->kind == PIECE_MEMBER)
        place = piece_child(place, 0);
    return place && place->kind == PIECE_ELEMENT ? place : NULL;
}

/* The element that the target is assigned to, or NULL. */
static const Piece *own_element(const Target *target)
{
    const Piece *parent = target->value->parent;
    return piece_is_operator(parent, "=") ? element_in(piece_child(parent, 0)) : NULL;
}

/* The test `i < count` of the loop around an assignment to `array[i]`, or NULL. */
static const Piece *filling_test(const Page *page, const Piece *element)
{
    for (const Piece *loop = element; loop; loop = loop->parent)
        for (size_t i = 0; loop->kind == PIECE_LOOP && i < loop->children.count; i++) {
            const Piece *test = piece_child(loop, i);
            if (piece_is_operator(test, "<") &&
                is_same_place(page, piece_child(test, 0), piece_child(element, 1)))
                return test;
        }
    return NULL;
}

/* How many elements of the array have been set when the target is drawn, or NULL. */
static const Piece *filled_count(const Target *target, const char *array)
{
    const Piece *own = own_element(target);
    if (own && string_equal(piece_subject(own), array))
        return piece_child(own, 1)->declaration ? piece_child(own, 1) : NULL;
    Pieces places = places_set_before(target->page, target->value);
    EACH(place, places) {
        const Piece *element = element_in(*place);
        const Piece *test = element && string_equal(piece_subject(element), array)
                                ? filling_test(target->page, element)
                                : NULL;
        if (test)
            return piece_child(test, !piece_is_inside(target->value, test->parent));
    }
    return NULL;
}

/* Sets the guard `count > least`, unless the count's own draw makes sure of that. */
static void guard_count(Aim *aim, const Piece *count, Wide least)
{
    const Page *page = aim->target->page;
    const Piece *stored = count->is_constant ? NULL : last_stored(page, count);
    Phrase low = stored ? drawn_range(page, stored).low : phrase_of_piece(page, count);
    if (!low.is_number || low.value <= least)
        aim->guard = phrase_binary(page, phrase_of_piece(page, count), ">",
                                   phrase_number(page, least, NULL));
}

/* A draw of one of the indices at which the array has been set. It has no text if there is none. */
static Phrase earlier_index(Aim *aim, const char *array)
{
    const Page *page = aim->target->page;
    const Piece *count = filled_count(aim->target, array);
    if (!count)
        return (Phrase){0};
    guard_count(aim, count, 0);
    Desk desk = desk_at(page, count);
    return draw_range(&desk, phrase_number(page, 0, NULL),
                      phrase_offset(page, phrase_of_piece(page, count), -1), count->type);
}

/* The generator's index for an element that the wish has on its other side. In
 * `items[i] >= items[i - 1]` it is one less than the target's own, and in `keys[i] == keys[j]` any
 * that has been set. */
static Phrase index_for(Aim *aim, Wish wish, const Piece *element)
{
    const Page *page = aim->target->page;
    const Piece *subject = element_in(wish.subject), *own = own_element(aim->target);
    Phrase index = phrase_of_piece(page, piece_child(element, 1));
    Phrase origin = subject ? phrase_of_piece(page, piece_child(subject, 1)) : (Phrase){0};
    if (!subject || !own ||
        !string_equal(phrase_base(page, index).text, phrase_base(page, origin).text))
        return earlier_index(aim, piece_subject(element));
    Wide behind = phrase_addend(origin) - phrase_addend(index);
    if (behind < 0)
        return (Phrase){0};
    if (behind > 0)
        guard_count(aim, piece_child(own, 1), behind - 1);
    return phrase_offset(page, phrase_of_piece(page, piece_child(own, 1)), -behind);
}

/* Whether the function sets a member of this name, but only after `at`. */
static bool is_set_later(const Page *page, const Piece *at, const char *member)
{
    Pieces places = places_set_before(page, at), variables = variables_in_scope(page, at);
    EACH(place, places)
        if (string_equal((*place)->name, member))
            return false;
    EACH(variable, variables)
        if (string_equal((*variable)->name, member))
            return false;
    return sets_member(page, at, member);
}

/* `result.tree->key` is there only if `result.tree` is. */
static void guard_link(Aim *aim, const Piece *link, const Piece *at)
{
    const Page *page = aim->target->page;
    if (link->kind != PIECE_MEMBER || link->parent->kind != PIECE_MEMBER ||
        !string_ends_with(link->type.name, "*"))
        return;
    Phrase pointer = spec_phrase(page, link, at);
    if (pointer.text && !string_equal(pointer.text, aim->guard.text))
        aim->guard = aim->guard.text ? phrase_binary(page, pointer, "&&", aim->guard) : pointer;
}

/* The other side of the wish, as code for just after the target. It has no text if that cannot be
 * had. */
static Phrase other_side(Aim *aim, Wish wish)
{
    const Page *page = aim->target->page;
    Piece after = *aim->target->value;
    after.start = after.end;
    Substitutions indices = {0};
    Pieces parts = piece_all(page->arena, (Piece *)wish.other);
    EACH(part, parts) {
        guard_link(aim, *part, &after);
        if ((*part)->kind == PIECE_MEMBER && (*part)->type.is_integer &&
            is_set_later(page, &after, (*part)->name))
            return (Phrase){0};
        if ((*part)->kind != PIECE_ELEMENT || piece_child(*part, 1)->is_constant)
            continue;
        Phrase index = index_for(aim, wish, *part);
        if (!index.text)
            return index;
        PUSH(page->arena, indices,
             (Substitution){piece_child(*part, 1),
                            piece_of_text(page->arena, index.text, index.type)});
    }
    return spec_phrase(page, piece_copy(page->arena, wish.other, indices), &after);
}

/* Of two constant bounds, the tighter stays. */
static void tighten(Phrase *end, Wide *known, Phrase bound, int side)
{
    bool is_constant = bound.is_number && (!end->text || end->is_number);
    if (!is_constant || side * (bound.value - *known) > 0) {
        *end = bound;
        *known = bound.value;
    }
}

static void grant(Aim *aim, Relation relation, Phrase other)
{
    const Page *page = aim->target->page;
    Range *range = &aim->range;
    if (relation == RELATION_EQUAL)
        PUSH(page->arena, aim->values, other);
    else if (relation == RELATION_UNEQUAL)
        PUSH(page->arena, aim->values, phrase_number(page, !other.value, NULL));
    else if (relation == RELATION_LESS || relation == RELATION_AT_MOST)
        tighten(&range->high, &range->span.high,
                phrase_offset(page, other, -(relation == RELATION_LESS)), -1);
    else
        tighten(&range->low, &range->span.low,
                phrase_offset(page, other, relation == RELATION_GREATER), 1);
}

/* Both sides of `item->key == result.key` go by the name of the target `made.key`. */
static bool is_own_place(const Target *target, Phrase phrase)
{
    const Piece *parent = target->value->parent;
    return string_equal(phrase.text, piece_is_operator(parent, "=")
                                         ? page_text(target->page, piece_child(parent, 0))
                                         : parent->name);
}

Aim aim_for(const Target *target, Way way)
{
    Range old = drawn_range(target->page, target->value);
    Aim aim = {target, .range = old};
    for (size_t i = 0; i < way.count && aim.values.count == 0; i++) {
        Wish wish = way.items[i];
        bool is_flag = target->type.max == 1 || (old.span.low == 0 && old.span.high == 1);
        if (!strings_contain(target->names, piece_subject(wish.subject)) ||
            (wish.relation == RELATION_UNEQUAL && !(is_flag && wish.other->is_constant)))
            continue;
        Aim trial = aim;
        Phrase other = other_side(&trial, wish);
        if (other.text && other.type.is_integer && !is_own_place(target, other)) {
            grant(&trial, wish.relation, other);
            aim = trial;
        }
    }
    bool is_moved = aim.range.low.text != old.low.text || aim.range.high.text != old.high.text;
    return aim.values.count || is_moved ? aim : (Aim){0};
}

static void add_value(Aims *aims, Aim aim, Phrase value)
{
    Arena *arena = aim.target->page->arena;
    PUSH(arena, aim.values, value);
    if (value.text)
        PUSH(arena, *aims, aim);
}

/* An earlier element of the target's own array, and each earlier draw of its type. */
static void add_repeats(Aims *aims, const Target *target)
{
    const Page *page = target->page;
    const Piece *own = own_element(target);
    if (own) {
        Aim aim = {.target = target};
        const Piece *place = piece_child(target->value->parent, 0), *index = piece_child(own, 1);
        Phrase earlier = earlier_index(&aim, piece_subject(own));
        if (earlier.text)
            add_value(
                aims, aim,
                phrase_atom(string_format(page->arena, "%s%s%s",
                                          page_slice(page, place->start, index->start),
                                          earlier.text, page_slice(page, index->end, place->end)),
                            place->type));
    }
    Pieces places = places_set_before(page, target->value);
    Pieces variables = integers_in_scope(page, target->value);
    EACH(place, places)
        if ((*place)->kind == PIECE_MEMBER && !element_in(*place) &&
            string_equal((*place)->type.name, target->type.name))
            add_value(aims, (Aim){.target = target}, phrase_of_piece(page, *place));
    EACH(variable, variables)
        if (string_equal((*variable)->type.name, target->type.name) &&
            piece_count_draws(page, *variable))
            add_value(aims, (Aim){.target = target},
                      phrase_atom((*variable)->name, (*variable)->type));
}

Aims blind_aims(const Target *target)
{
    enum { POOL = 8 };
    const Page *page = target->page;
    Range range = drawn_range(page, target->value);
    Span span = range.span;
    Aims aims = {0};
    NamedNumbers enumerators = outline_enumerators(page->unit, target->type.name);
    for (size_t i = 0; i < enumerators.count && i < POOL; i++)
        add_value(&aims, (Aim){.target = target}, phrase_named(enumerators.items[i]));
    if (enumerators.count > 0)
        return aims;
    if (range.low.text) {
        add_value(&aims, (Aim){target, .is_seldom = true}, range.high);
        add_value(&aims, (Aim){target, .is_seldom = true}, range.low);
    }
    add_repeats(&aims, target);
    Wide start = span.low < 0 && span.high > POOL ? 0 : span.low;
    if (range_is_constant(range) && span.high - start > 2 * POOL)
        PUSH(page->arena, aims, (Aim){target, .range.span = {start, start + POOL - 1, ""}});
    for (int i = 0; i < 2 && !range.low.text && target->type.max > 1; i++) {
        Wide end = i ? span.low : span.high;
        PUSH(page->arena, aims, (Aim){target, .range.span = {end, end, ""}, .is_seldom = true});
    }
    return aims;
}
