#include "suggest/sketch/walk.h"

Cell *cell_find(Cell *cell)
{
    while (cell->merged_into)
        cell = cell->merged_into;
    return cell;
}

/* The members of an anonymous struct or union count as those of the record around it. */
Cell *cell_field(Arena *arena, Cell *cell, const char *name)
{
    cell = cell_find(cell);
    EACH(field, cell->fields)
        if (string_equal((*field)->name, name))
            return cell_find(*field);
    Cell *field = NEW(arena, Cell);
    field->name = name;
    PUSH(arena, cell->fields, field);
    return field;
}

Cell *cell_target(Arena *arena, Cell *cell)
{
    cell = cell_find(cell);
    if (!cell->target)
        cell->target = NEW(arena, Cell);
    return cell_find(cell->target);
}

static Chance chance_within(Map *seen, Cell *cell)
{
    cell = cell_find(cell);
    if (map_get(seen, cell) || cell->is_state)
        return CHANCE_NONE;
    map_put(seen, cell, cell);
    Chance most = cell->is_vague ? CHANCE_DRAWN : cell->number.chance;
    if (cell->is_permuted && !most)
        most = CHANCE_CHOSEN;
    for (size_t i = 0; i <= cell->fields.count; i++) {
        Cell *next = i < cell->fields.count ? cell->fields.items[i] : cell->target;
        Chance chance = next ? chance_within(seen, next) : CHANCE_NONE;
        most = chance > most ? chance : most;
    }
    return most;
}

Chance cell_chance(Arena *arena, Cell *cell)
{
    return chance_within(&(Map){.arena = arena}, cell);
}

Cell *cell_of(Walk *walk, Spread number)
{
    Cell *cell = NEW(walk->arena, Cell);
    cell->number = number;
    return cell;
}

Cell *cell_unknown(Walk *walk, CXType type, Chance chance)
{
    bool is_number = type_is_integer(type) || type_is_real(type);
    Cell *cell = cell_of(walk, is_number ? spread_any(walk->arena, type) : (Spread){0});
    cell->number.chance = is_number ? chance : CHANCE_NONE;
    bool is_pointer = clang_getCanonicalType(type).kind == CXType_Pointer;
    if (!is_number)
        (is_pointer ? cell_target(walk->arena, cell) : cell)->is_vague = chance != CHANCE_NONE;
    return cell;
}

Spread cell_number(Walk *walk, Cell *cell, CXType type)
{
    cell = cell_find(cell);
    if (cell->is_punned && cell->number.chance)
        return cell_unknown(walk, type, CHANCE_DRAWN)->number;
    if (cell->number.values.count)
        return spread_convert(walk->arena, cell->number, type);
    cell->is_read_first = true;
    Spread any = spread_any(walk->arena, type);
    any.chance = cell->is_vague ? CHANCE_DRAWN : CHANCE_NONE;
    return any;
}

static bool keeps_its_value(CXCursor variable)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(variable));
    return clang_isConstQualifiedType(type) || !(type_is_integer(type) || type_is_real(type));
}

/* A global number that can change may be anything. A table is taken to stay as it starts. */
Cell *cell_variable(Walk *walk, CXCursor declaration)
{
    bool is_global =
        declaration.kind == CXCursor_VarDecl && clang_Cursor_hasVarDeclGlobalStorage(declaration);
    void **slot =
        declaration_slot(is_global ? &walk->globals : &walk->frame->variables, declaration);
    if (*slot)
        return cell_find(*slot);
    Cell *cell = *slot = NEW(walk->arena, Cell);
    CXCursor definition = clang_getCursorDefinition(declaration);
    if (is_global && !clang_Cursor_isNull(definition) && keeps_its_value(definition)) {
        Cell *initial = walk_initializer(walk, definition);
        if (initial)
            cell_join(walk, cell, initial);
    }
    cell->is_local = !is_global;
    cell->depth = walk->depth;
    cell->loops = walk->loops;
    return cell;
}

void cell_extend(Walk *walk, Cell *elements, Spread extent)
{
    elements = cell_find(elements);
    Spread *known = &elements->extent;
    const char *text = spread_exact_text(walk->arena, extent);
    elements->is_indexed = true;
    if (!extent.values.count)
        return;
    bool are_constant = spread_is_constant(extent) && spread_is_constant(*known);
    if (!known->values.count || (are_constant && spread_hull(extent).low > spread_hull(*known).low))
        *known = extent;
    else if (spread_is_constant(*known) && !spread_is_constant(extent))
        *known = extent;
    else if (!spread_is_constant(extent) && known->origin != extent.origin && !extent.chance &&
             !(text && string_equal(text, spread_exact_text(walk->arena, *known))))
        elements->has_several_extents = true;
    else if (extent.chance && known->chance)
        *known = extent;
}

static void unify(Walk *walk, Cell *a, Cell *b)
{
    a = cell_find(a);
    b = cell_find(b);
    if (a == b)
        return;
    Cell old = *b;
    b->merged_into = a;
    a->is_local = false;
    a->entries = a->entries.count && old.entries.count ? (Cells){0}
                 : a->entries.count                    ? a->entries
                                                       : old.entries;
    EACH(literal, old.literals)
        if (!strings_contain(a->literals, *literal))
            PUSH(walk->arena, a->literals, *literal);
    if (old.is_indexed)
        cell_extend(walk, a, old.extent);
    a->has_several_extents |= old.has_several_extents;
    a->is_terminated |= old.is_terminated;
    a->length = spread_join(walk->arena, a->length, old.length);
    a->is_read_first |= old.is_read_first;
    a->is_permuted |= old.is_permuted;
    a->is_punned |= old.is_punned;
    a->is_state |= old.is_state;
    EACH(field, old.fields)
        unify(walk, cell_field(walk->arena, a, (*field)->name), *field);
    old.fields.count = 0;
    old.merged_into = NULL;
    cell_join(walk, a, &old);
}

void cell_join(Walk *walk, Cell *to, Cell *from)
{
    to = cell_find(to);
    from = cell_find(from);
    if (to == from || --walk->steps_left < 0)
        return;
    Chance chance =
        to->number.chance > from->number.chance ? to->number.chance : from->number.chance;
    to->number = spread_join(walk->arena, to->number, from->number);
    to->number.chance = chance;
    to->may_be_null |= from->may_be_null;
    to->is_vague |= from->is_vague;
    EACH(function, from->functions) {
        bool is_new = true;
        EACH(known, to->functions)
            is_new &= !clang_equalCursors(*known, *function);
        if (is_new)
            PUSH(walk->arena, to->functions, *function);
    }
    for (size_t i = 0, count = from->fields.count; i < count; i++)
        cell_join(walk, cell_field(walk->arena, to, from->fields.items[i]->name),
                  from->fields.items[i]);
    if (from->target && to->target)
        unify(walk, to->target, from->target);
    else if (from->target)
        to->target = from->target;
}

void cell_store(Walk *walk, Cell *to, Cell *from)
{
    to = cell_find(to);
    Spread before = to->number, stored = cell_find(from)->number;
    cell_join(walk, to, from);
    to = cell_find(to);
    if (to->is_local && to->depth == walk->depth) {
        to->number = stored;
        return;
    }
    if (walk->choices && !to->number.chance)
        to->number.chance = CHANCE_CHOSEN;
    bool has_grown =
        before.values.count && intervals_size(to->number.values) > intervals_size(before.values);
    if (has_grown && walk->loop && walk->loop->is_repeat) {
        Spread any = to->number.is_real
                         ? spread_real(walk->arena, -__DBL_MAX__, __DBL_MAX__)
                         : spread_of(walk->arena, intervals_of(walk->arena, INT64_MIN, UINT64_MAX));
        any.chance = to->number.chance;
        any.build = to->number.build;
        any.site = to->number.site;
        to->number = any;
    }
}
