#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "suggest/sketch/walk.h"

typedef enum CXBinaryOperatorKind BinaryKind;

enum { LONGEST_TABLE = 1024 };

static bool is_number(CXType type)
{
    return type_is_integer(type) || type_is_real(type);
}

Spread walk_number(Walk *walk, CXCursor expression)
{
    Cell *cell = cell_find(walk_expression(walk, expression));
    CXType type = clang_getCursorType(expression);
    if (is_number(type))
        return cell_number(walk, cell, type);
    /* Allocation succeeds. */
    Spread truth = spread_of(walk->arena, intervals_of(walk->arena, 0, 1));
    if (cell->target && !cell->may_be_null && cell->is_local)
        truth.values = intervals_of(walk->arena, 1, 1);
    if (!cell->target && cell->may_be_null && !cell->is_local && !cell->name)
        truth.values = intervals_of(walk->arena, 0, 0);
    return truth;
}

void note_need(Walk *walk, Affine not_negative)
{
    if (affine_is_symbolic(not_negative))
        PUSH(walk->arena, walk->sketch->needs, not_negative);
}

/* The last pass over a loop knows the most. A callee's choice may be its caller's business. */
void note_dead_end(Walk *walk, DeadEnd end)
{
    if (walk->frame->caller)
        return;
    EACH(known, walk->sketch->dead_ends)
        if (clang_equalCursors(known->site, end.site)) {
            *known = end;
            return;
        }
    PUSH(walk->arena, walk->sketch->dead_ends, end);
}

bool has_dead_end(const Sketch *sketch)
{
    EACH(end, sketch->dead_ends)
        if (end->is_dead)
            return true;
    return false;
}

static void note_constant(Walk *walk, CXCursor expression, Wide value)
{
    CXCursor declaration = clang_getCursorReferenced(expression);
    const char *name = cursor_text(walk->arena, expression);
    bool is_name = isalpha((unsigned char)*name);
    for (const char *at = name; *at; at++)
        is_name &= isalnum((unsigned char)*at) || *at == '_';
    CXCursor owner = clang_getCursorSemanticParent(declaration);
    if (declaration.kind == CXCursor_EnumConstantDecl)
        owner = clang_getCursorLexicalParent(owner);
    if (is_name && owner.kind != CXCursor_FunctionDecl &&
        clang_Cursor_getTranslationUnit(expression) ==
            clang_Cursor_getTranslationUnit(walk->sketch->function))
        PUSH(walk->arena, walk->sketch->constants, (NamedConstant){name, value});
}

static Cell *walk_constant(Walk *walk, CXCursor expression)
{
    Wide value = 0;
    if (!cursor_integer(expression, &value))
        return cell_unknown(walk, clang_getCursorType(expression), CHANCE_NONE);
    note_constant(walk, expression, value);
    Cell *cell = cell_of(walk, spread_between(walk->arena, value, value));
    CXCursor declaration = clang_getCursorReferenced(expression);
    if (declaration.kind == CXCursor_EnumConstantDecl)
        cell->number.flags = clang_getCursorSemanticParent(declaration);
    return cell;
}

static Cell *walk_real(Walk *walk, CXCursor literal)
{
    CXEvalResult result = clang_Cursor_Evaluate(literal);
    if (!result)
        return cell_unknown(walk, clang_getCursorType(literal), CHANCE_NONE);
    double value = clang_EvalResult_getAsDouble(result);
    clang_EvalResult_dispose(result);
    return cell_of(walk, spread_real(walk->arena, value, value));
}

static void add_entry(Walk *walk, Cell *elements, Cell *entry)
{
    Cell *own = NEW(walk->arena, Cell);
    *own = *cell_find(entry);
    PUSH(walk->arena, elements->entries, own);
    if (!own->target)
        cell_join(walk, elements, own);
}

/* Clang spells a literal with the usual escapes, and octal for the rest. */
static int next_character(const char **at)
{
    static const char letters[] = "abfnrtv", codes[] = "\a\b\f\n\r\t\v";
    int character = (unsigned char)*(*at)++;
    if (character != '\\')
        return character;
    if (isdigit((unsigned char)**at)) {
        character = 0;
        for (int i = 0; i < 3 && isdigit((unsigned char)**at); i++)
            character = 8 * character + *(*at)++ - '0';
        return character;
    }
    const char *letter = strchr(letters, **at);
    ++*at;
    return letter ? codes[letter - letters] : (*at)[-1];
}

static Cell *walk_string(Walk *walk, CXCursor literal)
{
    Cell *array = NEW(walk->arena, Cell);
    Cell *characters = cell_target(walk->arena, array);
    const char *spelling = cursor_name(walk->arena, literal);
    if (*spelling != '"' || strlen(spelling) > LONGEST_TABLE)
        return array;
    PUSH(walk->arena, characters->literals, spelling);
    for (const char *at = spelling + 1; at[0] && at[1];) {
        int character = next_character(&at);
        add_entry(walk, characters,
                  cell_of(walk, spread_between(walk->arena, character, character)));
    }
    PUSH(walk->arena, characters->entries, cell_of(walk, spread_between(walk->arena, 0, 0)));
    return array;
}

static enum CXVisitorResult add_field(CXCursor field, CXClientData data)
{
    struct {
        Arena *arena;
        Strings names;
    } *fields = data;
    PUSH(fields->arena, fields->names, cursor_name(fields->arena, field));
    return CXVisit_Continue;
}

/* `{0}` stores nothing, so that it does not count among the values of what is stored later. */
static Cell *walk_list(Walk *walk, CXCursor list)
{
    Arena *arena = walk->arena;
    CXType type = clang_getCanonicalType(clang_getCursorType(list));
    Cursors items = cursor_operands(arena, list);
    Cell *whole = NEW(arena, Cell);
    Wide only = 1;
    if (items.count > LONGEST_TABLE ||
        (items.count == 1 && items.items[0].kind != CXCursor_InitListExpr &&
         cursor_integer(items.items[0], &only) && !only))
        return whole;
    struct {
        Arena *arena;
        Strings names;
    } fields = {.arena = arena};
    clang_Type_visitFields(type, add_field, &fields);
    for (size_t i = 0; i < items.count; i++) {
        Cursors parts = cursor_children(arena, items.items[i]);
        bool is_designated = parts.count > 1 && items.items[i].kind == CXCursor_UnexposedExpr;
        Cell *item =
            walk_expression(walk, is_designated ? parts.items[parts.count - 1] : items.items[i]);
        Cell *place = whole;
        for (size_t j = 0; is_designated && j + 1 < parts.count; j++)
            place = parts.items[j].kind == CXCursor_MemberRef
                        ? cell_field(arena, place, cursor_name(arena, parts.items[j]))
                        : cell_target(arena, place);
        if (!is_designated && i < fields.names.count)
            place = cell_field(arena, whole, fields.names.items[i]);
        if (!is_designated && type.kind == CXType_ConstantArray)
            add_entry(walk, cell_target(arena, whole), item);
        else
            cell_join(walk, place, item);
    }
    return whole;
}

Cell *walk_initializer(Walk *walk, CXCursor declaration)
{
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(declaration);
    return clang_Cursor_isNull(initializer) ? NULL : walk_expression(walk, initializer);
}

static Cell *walk_reference(Walk *walk, CXCursor reference)
{
    CXCursor declaration = clang_getCursorReferenced(reference);
    if (declaration.kind == CXCursor_EnumConstantDecl)
        return walk_constant(walk, reference);
    if (declaration.kind == CXCursor_FunctionDecl) {
        Cell *pointer = NEW(walk->arena, Cell);
        PUSH(walk->arena, pointer->functions, declaration);
        return pointer;
    }
    Cell *cell = cell_variable(walk, declaration);
    if (!cell->is_local && spread_is_constant(cell->number))
        note_constant(walk, reference, spread_hull(cell->number).low);
    return cell;
}

static Cell *walk_conversion(Walk *walk, CXCursor conversion, CXCursor operand)
{
    CXType type = clang_getCursorType(conversion), from = clang_getCursorType(operand);
    if (is_number(type) && is_number(from))
        return cell_of(walk, spread_convert(walk->arena, walk_number(walk, operand), type));
    Cell *cell = walk_expression(walk, operand);
    CXType whole = clang_getPointeeType(clang_getCanonicalType(from));
    if (type_is_integer(whole) && clang_Type_getSizeOf(whole) > 1 &&
        clang_Type_getSizeOf(clang_getPointeeType(clang_getCanonicalType(type))) == 1)
        cell_target(walk->arena, cell)->is_punned = true;
    if (is_number(type) == is_number(from))
        return cell;
    Cell *unknown = cell_unknown(walk, type, CHANCE_NONE);
    unknown->target = NULL;
    unknown->may_be_null = !is_number(type);
    return unknown;
}

static bool is_blank(const Cell *entry)
{
    return entry->may_be_null ||
           (spread_is_constant(entry->number) && !spread_hull(entry->number).low) ||
           (entry->fields.count && is_blank(entry->fields.items[0])) ||
           (!entry->number.values.count && !entry->target && !entry->fields.count &&
            !entry->functions.count);
}

/* Each entry may be a string of its own, so their targets are not made one. */
static void join_entry(Walk *walk, Cell *chosen, Cell *entry)
{
    Cell copy = *entry;
    if (entry->target && cell_find(entry->target)->literals.count) {
        copy.target = NEW(walk->arena, Cell);
        *copy.target = *cell_find(entry->target);
        copy.target->literals = VECTOR_COPY(walk->arena, copy.target->literals);
    }
    cell_join(walk, chosen, &copy);
}

/* `table[rand() % (COUNT - 1)]` misses the last entry, unless that only marks the end. */
static Cell *walk_lookup(Walk *walk, CXCursor subscript, CXCursor choice, Cells entries,
                         Spread index)
{
    Cell *chosen = NEW(walk->arena, Cell);
    for (size_t i = 0; i < entries.count; i++)
        if (intervals_have(index.values, (Wide)i))
            join_entry(walk, chosen, entries.items[i]);
    size_t count = entries.count - is_blank(entries.items[entries.count - 1]);
    bool is_short = index.chance && index.is_certain && count > 2 &&
                    !is_blank(entries.items[count - 1]) && !spread_hull(index).low &&
                    spread_hull(index).high == (Wide)count - 2;
    note_dead_end(walk, (DeadEnd){DEAD_ENTRY, subscript, choice, (Wide)count - 1, is_short});
    for (size_t i = 0; i <= chosen->fields.count; i++) {
        Spread *number =
            i < chosen->fields.count ? &chosen->fields.items[i]->number : &chosen->number;
        number->chance = index.chance > number->chance ? index.chance : number->chance;
        number->site = subscript;
        number->is_certain = false;
    }
    if (is_short)
        chosen->number.meant = entries.items[count - 1]->number.values;
    return chosen;
}

static Cell *walk_subscript(Walk *walk, CXCursor subscript, Cursors operands)
{
    Cell *elements = cell_target(walk->arena, walk_expression(walk, operands.items[0]));
    Spread index = walk_number(walk, operands.items[1]);
    elements = cell_find(elements);
    elements->is_read = true;
    if (elements->entries.count)
        return walk_lookup(walk, subscript, operands.items[1], elements->entries, index);
    CXType type = clang_getCursorType(subscript);
    if (!index.chance || elements->number.chance || elements->is_vague || !is_number(type))
        return elements;
    /* A draw picks from a table that the program has filled. */
    Cell *picked = cell_of(walk, cell_number(walk, elements, type));
    picked->number.chance = CHANCE_CHOSEN;
    picked->number.is_certain = false;
    return picked;
}

static Spread plus_one(Walk *walk, Spread number)
{
    return spread_operate(walk->arena, CXBinaryOperator_Add, number,
                          spread_between(walk->arena, 1, 1));
}

/* How many elements `items[index] = …` fills. */
static Spread extent_of(Walk *walk, Cell *index)
{
    for (const Nest *loop = walk->loop; loop; loop = loop->outer)
        if (index && loop->counter == index)
            return loop->passes;
    if (index && spread_is_constant(index->number))
        return plus_one(walk, index->number);
    Spread product = walk->loop ? walk->loop->passes : (Spread){0};
    for (const Nest *loop = walk->loop ? walk->loop->outer : NULL; loop; loop = loop->outer)
        product = spread_operate(walk->arena, CXBinaryOperator_Mul, loop->passes, product);
    return walk->loops == 1 || !product.chance ? product : (Spread){0};
}

/* Sattolo's slip, which gives only the orders that are one cycle:
 *
 *     for (i = n - 1; i > 0; i--) { j = rand() % i; t = a[i]; a[i] = a[j]; a[j] = t; }
 */
static void note_store_at(Walk *walk, Cell *elements, const Cell *index, CXCursor subscript)
{
    Nest *loop = walk->loop;
    if (index->number.chance == CHANCE_DRAWN)
        elements->is_permuted = true;
    if (!loop || !loop->counter)
        return;
    if (index == loop->counter)
        loop->stored_at_counter = elements;
    if (index->number.chance && index->number.below == loop->counter->number.origin) {
        loop->stored_below_counter = elements;
        loop->draw_below = index->number.site;
    }
    if (loop->stored_at_counter == elements && loop->stored_below_counter == elements &&
        elements->is_read && !walk->choices)
        note_dead_end(walk, (DeadEnd){DEAD_SWAP, subscript, loop->draw_below, .is_dead = true});
}

/* The cell that an assignment writes. `stored` is NULL for a part of an element. Returns NULL for
 * the NUL at the end of a string, which is none of its characters. */
static Cell *walk_place(Walk *walk, CXCursor place, const Cell *stored)
{
    Arena *arena = walk->arena;
    place = cursor_bare(arena, place);
    Cursors operands = cursor_operands(arena, place);
    CXType base = operands.count ? clang_getCanonicalType(clang_getCursorType(operands.items[0]))
                                 : (CXType){0};
    if (place.kind == CXCursor_MemberRefExpr && base.kind == CXType_Record)
        return cell_field(arena, walk_place(walk, operands.items[0], NULL),
                          cursor_name(arena, place));
    bool is_subscript = place.kind == CXCursor_ArraySubscriptExpr && operands.count == 2;
    if (!is_subscript && clang_getCursorUnaryOperatorKind(place) != CXUnaryOperator_Deref)
        return walk_expression(walk, place);

    CXCursor pointer = cursor_bare(arena, operands.items[0]);
    bool is_nested =
        pointer.kind == CXCursor_ArraySubscriptExpr || pointer.kind == CXCursor_MemberRefExpr;
    Cell *elements = cell_target(arena, is_nested ? walk_place(walk, pointer, NULL)
                                                  : walk_expression(walk, pointer));
    Cell *index = is_subscript
                      ? cell_find(walk_expression(walk, cursor_bare(arena, operands.items[1])))
                      : NULL;
    elements = cell_find(elements);
    elements->entries = (Cells){0};
    elements->literals = (Strings){0};
    if (index)
        note_store_at(walk, elements, index, place);
    enum CXTypeKind kind = clang_getCanonicalType(clang_getCursorType(place)).kind;
    bool is_counted = false;
    for (const Nest *loop = walk->loop; loop; loop = loop->outer)
        is_counted |= index && loop->counter == index;
    if (stored && (kind == CXType_Char_S || kind == CXType_Char_U) && !is_counted &&
        spread_is_constant(stored->number) && !spread_hull(stored->number).low &&
        (is_subscript || elements->is_indexed)) {
        elements->is_terminated = true;
        if (index && (elements->is_indexed || !elements->length.values.count))
            elements->length = index->number;
        return NULL;
    }
    if (is_subscript || elements->is_indexed)
        cell_extend(walk, elements, extent_of(walk, index));
    return elements;
}

/* `pointer + n`, and `pointer++`, point into an array. */
static Cell *walk_offset(Walk *walk, Cell *pointer)
{
    Cell *moved = NEW(walk->arena, Cell);
    moved->target = cell_target(walk->arena, pointer);
    moved->target->is_indexed = true;
    moved->target->entries = (Cells){0};
    return moved;
}

static Spread operate(Walk *walk, CXCursor expression, BinaryKind op, Spread a, Spread b)
{
    Arena *arena = walk->arena;
    CXType type = clang_getCursorType(expression);
    if (a.is_real != b.is_real) {
        a = spread_convert(arena, a, type);
        b = spread_convert(arena, b, type);
    }
    Spread result = spread_convert(arena, spread_operate(arena, op, a, b), type);
    if (walk->frame->has_inline_source && !result.is_real && !spread_is_constant(result) &&
        (op == CXBinaryOperator_Mul || op == CXBinaryOperator_Xor) &&
        spread_hull(a).high > UINT16_MAX) {
        result = spread_any(arena, type);
        result.chance = CHANCE_DRAWN;
    }
    if ((op == CXBinaryOperator_Shl || op == CXBinaryOperator_Shr) && !b.chance) {
        Interval all = type_interval(type);
        note_need(walk, spread_low(b));
        note_need(walk, affine_add(arena, affine_constant(wide_bit_length(all.high) - 1), -1,
                                   spread_high(b)));
    }
    if (op == CXBinaryOperator_Rem && a.chance) {
        note_need(walk, affine_add(arena, spread_low(b), 1, affine_constant(-1)));
        EACH(addend, b.high.addends)
            PUSH(arena, walk->sketch->divisors, addend->text);
    }
    if (result.chance && (op == CXBinaryOperator_Rem || op == CXBinaryOperator_And ||
                          result.build == BUILD_ASSEMBLED))
        result.site = expression;
    if (spread_is_constant(result) && result.is_certain)
        note_constant(walk, expression, spread_hull(result).low);
    return result;
}

/* A counter or a total may come to be anything, but flags stay among those that are or-ed in. */
static Cell *walk_update(Walk *walk, CXCursor update, BinaryKind op, CXCursor place, Spread operand)
{
    CXType type = clang_getCursorType(place);
    Cell *cell = cell_find(walk_place(walk, place, NULL));
    if (!is_number(type))
        return walk_offset(walk, cell);
    Spread old = cell->number.values.count || cell->is_vague ? cell_number(walk, cell, type)
                                                             : spread_between(walk->arena, 0, 0);
    cell->is_read_first |= !cell->number.values.count;
    Spread updated = operate(walk, update, op, old, operand);
    bool is_flag = op == CXBinaryOperator_Or && operand.flags.kind;
    if (walk->loops > cell->loops && !is_flag && op != CXBinaryOperator_Rem &&
        op != CXBinaryOperator_And) {
        Spread any = spread_any(walk->arena, type);
        any.chance = updated.chance;
        any.build = updated.build > old.build ? updated.build : old.build;
        any.site = updated.site;
        updated = any;
    }
    cell_store(walk, cell, cell_of(walk, updated));
    return cell;
}

static Cell *truth_of(Walk *walk, bool may_fail, bool may_hold, Chance chance)
{
    Cell *cell =
        cell_of(walk, spread_of(walk->arena, intervals_of(walk->arena, !may_fail, may_hold)));
    cell->number.chance = chance ? CHANCE_CHOSEN : CHANCE_NONE;
    return cell;
}

static Cell *walk_comparison(Walk *walk, BinaryKind op, Spread a, Spread b)
{
    Interval x = spread_hull(a), y = spread_hull(b);
    Chance chance = a.chance > b.chance ? a.chance : b.chance;
    if (a.is_real || walk->loop || !a.values.count || !b.values.count)
        return truth_of(walk, true, true, chance);
    bool less = x.low<y.high, more = x.high> y.low, same = x.low <= y.high && y.low <= x.high;
    if (op == CXBinaryOperator_EQ || op == CXBinaryOperator_NE)
        return op == CXBinaryOperator_EQ ? truth_of(walk, less || more, same, chance)
                                         : truth_of(walk, same, less || more, chance);
    if (op == CXBinaryOperator_LT || op == CXBinaryOperator_GE)
        return op == CXBinaryOperator_LT ? truth_of(walk, more || same, less, chance)
                                         : truth_of(walk, less, more || same, chance);
    return op == CXBinaryOperator_GT ? truth_of(walk, less || same, more, chance)
                                     : truth_of(walk, more, less || same, chance);
}

static Cell *walk_binary(Walk *walk, CXCursor expression, CXCursor left, CXCursor right)
{
    static const BinaryKind compounds[] = {
        CXBinaryOperator_Mul, CXBinaryOperator_Div, CXBinaryOperator_Rem, CXBinaryOperator_Add,
        CXBinaryOperator_Sub, CXBinaryOperator_Shl, CXBinaryOperator_Shr, CXBinaryOperator_And,
        CXBinaryOperator_Xor, CXBinaryOperator_Or};
    BinaryKind op = clang_getCursorBinaryOperatorKind(expression);
    if (op == CXBinaryOperator_Comma) {
        (void)walk_expression(walk, left);
        return walk_expression(walk, right);
    }
    if (op == CXBinaryOperator_Assign) {
        Cell *value = walk_expression(walk, right);
        Cell *place = walk_place(walk, left, cell_find(value));
        if (place)
            cell_store(walk, place, value);
        return value;
    }
    if (op > CXBinaryOperator_Assign)
        return walk_update(walk, expression, compounds[op - CXBinaryOperator_MulAssign], left,
                           walk_number(walk, right));
    if (!is_number(clang_getCursorType(expression))) {
        Cell *a = walk_expression(walk, left), *b = walk_expression(walk, right);
        bool is_first = !is_number(clang_getCursorType(left));
        Cell *moved = walk_offset(walk, is_first ? a : b);
        moved->is_at_random = cell_find(is_first ? b : a)->number.chance == CHANCE_DRAWN;
        return moved;
    }
    if (op == CXBinaryOperator_Sub && !is_number(clang_getCursorType(left)))
        return cell_unknown(walk, clang_getCursorType(expression), CHANCE_NONE);
    Spread a = walk_number(walk, left), b = walk_number(walk, right);
    bool are_objects =
        !is_number(clang_getCursorType(left)) && spread_hull(a).high && spread_hull(b).high;
    if (op == CXBinaryOperator_LAnd || op == CXBinaryOperator_LOr || are_objects)
        return truth_of(walk, true, true, a.chance > b.chance ? a.chance : b.chance);
    if (op >= CXBinaryOperator_LT && op <= CXBinaryOperator_NE)
        return walk_comparison(walk, op, a, b);
    return cell_of(walk, operate(walk, expression, op, a, b));
}

static Cell *walk_unary(Walk *walk, CXCursor expression, CXCursor operand)
{
    Arena *arena = walk->arena;
    enum CXUnaryOperatorKind op = clang_getCursorUnaryOperatorKind(expression);
    if (op <= CXUnaryOperator_PreDec)
        return walk_update(walk, expression, op % 2 ? CXBinaryOperator_Add : CXBinaryOperator_Sub,
                           operand, spread_between(arena, 1, 1));
    if (op == CXUnaryOperator_AddrOf) {
        Cell *pointer = NEW(arena, Cell);
        Cell *place = cell_find(walk_place(walk, operand, NULL));
        place->is_read = true;
        pointer->target = place;
        pointer->functions = VECTOR_COPY(arena, place->functions);
        return pointer;
    }
    if (op == CXUnaryOperator_Deref) {
        Cell *pointer = cell_find(walk_expression(walk, operand));
        return pointer->functions.count ? pointer : cell_target(arena, pointer);
    }
    if (op != CXUnaryOperator_Minus && op != CXUnaryOperator_Not && op != CXUnaryOperator_LNot)
        return walk_expression(walk, operand);
    Spread number = walk_number(walk, operand);
    if (op == CXUnaryOperator_LNot)
        return walk_comparison(walk, CXBinaryOperator_EQ, number, spread_between(arena, 0, 0));
    Wide start = op == CXUnaryOperator_Not ? -1 : 0;
    return cell_of(walk, operate(walk, expression, CXBinaryOperator_Sub,
                                 spread_between(arena, start, start), number));
}

static Cell *walk_conditional(Walk *walk, Cursors operands)
{
    Spread condition = walk_number(walk, operands.items[0]);
    Cell *result = NEW(walk->arena, Cell);
    walk->depth++;
    if (!spread_is_constant(condition) || spread_hull(condition).low)
        cell_join(walk, result, walk_expression(walk, operands.items[1]));
    if (intervals_have(condition.values, 0))
        cell_join(walk, result, walk_expression(walk, operands.items[2]));
    walk->depth--;
    result = cell_find(result);
    if (condition.chance && !result->number.chance)
        result->number.chance = CHANCE_CHOSEN;
    return result;
}

static Cell *walk_member(Walk *walk, CXCursor member, CXCursor base)
{
    Cell *record = walk_expression(walk, base);
    if (clang_getCanonicalType(clang_getCursorType(base)).kind != CXType_Record)
        record = cell_target(walk->arena, record);
    CXCursor owner = clang_getCursorSemanticParent(clang_getCursorReferenced(member));
    Cell *own = cell_field(walk->arena, record, cursor_name(walk->arena, member));
    if (owner.kind == CXCursor_UnionDecl && is_number(clang_getCursorType(member)) &&
        !own->number.values.count && cell_chance(walk->arena, record))
        return cell_unknown(walk, clang_getCursorType(member), CHANCE_DRAWN);
    return clang_Cursor_isAnonymousRecordDecl(clang_getTypeDeclaration(clang_getCursorType(member)))
               ? record
               : own;
}

Cell *walk_expression(Walk *walk, CXCursor expression)
{
    CXType type = clang_getCursorType(expression);
    if (--walk->steps_left < 0)
        return cell_unknown(walk, type, CHANCE_NONE);
    switch (expression.kind) {
    case CXCursor_IntegerLiteral:
    case CXCursor_CharacterLiteral:
    case CXCursor_UnaryExpr:
        return walk_constant(walk, expression);
    case CXCursor_FloatingLiteral:
        return walk_real(walk, expression);
    case CXCursor_StringLiteral:
        return walk_string(walk, expression);
    case CXCursor_DeclRefExpr:
        return walk_reference(walk, expression);
    case CXCursor_InitListExpr:
        return walk_list(walk, expression);
    case CXCursor_CallExpr:
        return walk_call(walk, expression);
    default:
        break;
    }
    Cursors operands = cursor_operands(walk->arena, expression);
    CXCursor last = operands.count ? operands.items[operands.count - 1] : expression;
    if (!operands.count)
        return cell_unknown(walk, type, CHANCE_NONE);
    switch (expression.kind) {
    case CXCursor_UnexposedExpr:
    case CXCursor_CStyleCastExpr:
        return walk_conversion(walk, expression, last);
    case CXCursor_MemberRefExpr:
        return walk_member(walk, expression, last);
    case CXCursor_ArraySubscriptExpr:
        return walk_subscript(walk, expression, operands);
    case CXCursor_UnaryOperator:
        return walk_unary(walk, expression, last);
    case CXCursor_BinaryOperator:
    case CXCursor_CompoundAssignOperator:
        return walk_binary(walk, expression, operands.items[0], last);
    case CXCursor_ConditionalOperator:
        return walk_conditional(walk, operands);
    default: {
        Cell *cell = cell_find(walk_expression(walk, last));
        if (spread_is_constant(cell->number) && cell->number.is_certain)
            note_constant(walk, expression, spread_hull(cell->number).low);
        return cell;
    }
    }
}
