#include "suggest/value.h"

#include <string.h>

#include "suggest/names.h"

enum { MOST_PARTS = 40, DEEPEST = 4, MOST_LITERALS = 12, MOST_OBSERVATIONS = 2 };

const char *for_all(Arena *arena, Condition condition, bool is_total)
{
    const char *text = condition.text;
    for (const Scope *scope = condition.scope; scope; scope = scope->outer) {
        if (scope->index)
            text = string_format(arena, "forall(%s, 0, %s, %s)", scope->index, scope->extent, text);
        else if (is_total)
            text = string_format(arena, "implies(%s, %s)", scope->pointer, text);
    }
    return text;
}

const char *for_some(Arena *arena, Condition condition)
{
    const char *text = condition.text;
    for (const Scope *scope = condition.scope; scope; scope = scope->outer) {
        if (scope->index)
            text = string_format(arena, "exists(%s, 0, %s, %s)", scope->index, scope->extent, text);
        else
            text = string_format(arena, strstr(text, "||") ? "%s && (%s)" : "%s && %s",
                                 scope->pointer, text);
    }
    return text;
}

typedef struct Sought {
    Arena *arena;
    const char *name;
} Sought;

static enum CXChildVisitResult is_sought(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    const Sought *sought = data;
    return cursor.kind == CXCursor_FunctionDecl &&
                   string_equal(cursor_name(sought->arena, cursor), sought->name)
               ? CXChildVisit_Break
               : CXChildVisit_Continue;
}

const char *library_function(Arena *arena, CXCursor user, const char *name)
{
    CXCursor file = clang_getTranslationUnitCursor(clang_Cursor_getTranslationUnit(user));
    return clang_visitChildren(file, is_sought, &(Sought){arena, name})
               ? name
               : string_format(arena, "__builtin_%s", name);
}

/* A number that a spec can name, and so may use as an extent. */
typedef struct Nameable {
    const char *text, *name;
    Spread number;
    bool is_output;
} Nameable;

typedef struct Builder {
    Arena *arena;
    const FileSurvey *survey;
    Sketch *sketch;
    Value *value;
    VECTOR(Nameable) numbers; /* the innermost last */
    VECTOR(CXCursor) records; /* that are being taken apart */
    Strings parameters;
    VECTOR(Part) capacities; /* an extent's text, and the capacity of its array */
} Builder;

/* Where in the value the builder is. */
typedef struct Spot {
    const char *text, *field;
    const Scope *scope;
    CXType type;
    Cell *cell;
    bool is_vague;
    int width;     /* of a bit-field, or else not positive */
    int parameter; /* its position if it is one, or else -1 */
} Spot;

static void add_spot(Builder *builder, Spot spot);

static bool is_number(CXType type)
{
    return type_is_integer(type) || type_is_real(type);
}

static CXType element_type(CXType type)
{
    CXType element = clang_getPointeeType(type).kind ? clang_getPointeeType(type)
                                                     : clang_getArrayElementType(type);
    CXType plain = clang_getCanonicalType(type);
    return element.kind || clang_equalTypes(plain, type) ? element : element_type(plain);
}

static bool is_text(CXType element)
{
    enum CXTypeKind kind = clang_getCanonicalType(element).kind;
    return kind == CXType_Char_S || kind == CXType_Char_U;
}

static void add_part(Builder *builder, Spot spot, bool is_character)
{
    Arena *arena = builder->arena;
    Part part = {spot.text,
                 spot.field,
                 spot.scope,
                 spot.type,
                 type_interval(spot.type),
                 spread_convert(arena, spot.cell->number, spot.type),
                 true,
                 .is_character = is_character};
    if (spot.width > 0) {
        Wide size = wide_power((unsigned)spot.width);
        part.all = part.all.low < 0 ? (Interval){-size / 2, size / 2 - 1} : (Interval){0, size - 1};
        part.number.values = intervals_within(arena, part.number.values, part.all);
    }
    part.is_only_moved = spot.cell->is_permuted && spot.cell->is_read_first;
    if (spot.cell->is_permuted && !part.number.chance)
        part.number.chance = CHANCE_CHOSEN;
    if (spot.is_vague || spot.cell->is_vague || !part.number.values.count) {
        part.is_written = spot.is_vague || spot.cell->is_vague || spot.cell->is_permuted;
        part.is_vague = !spot.cell->number.chance && !spot.cell->is_permuted;
        part.number = part.is_written ? spread_any(arena, spot.type) : spread_between(arena, 0, 0);
        part.number.chance = spot.cell->number.chance;
    }
    PUSH(arena, builder->value->parts, part);
}

static const char *postfix_base(Arena *arena, const char *text)
{
    return *text == '*' ? string_format(arena, "(%s)", text) : text;
}

static const char *member_text(Arena *arena, const char *record, const char *field)
{
    return *record == '*' ? string_format(arena, "%s->%s", postfix_base(arena, record + 1), field)
                          : string_format(arena, "%s.%s", record, field);
}

typedef struct Fields {
    Arena *arena;
    Cursors cursors;
} Fields;

static enum CXVisitorResult add_field(CXCursor field, CXClientData data)
{
    Fields *fields = data;
    PUSH(fields->arena, fields->cursors, field);
    return CXVisit_Continue;
}

static bool is_untouched(const Cell *cell)
{
    return !cell->number.values.count && !cell->target && !cell->fields.count &&
           !cell->may_be_null && !cell->is_vague && !cell->functions.count;
}

static bool is_union(CXType type)
{
    return clang_getTypeDeclaration(clang_getCanonicalType(type)).kind == CXCursor_UnionDecl;
}

static void add_fields(Builder *builder, Spot spot)
{
    Arena *arena = builder->arena;
    Value *value = builder->value;
    Fields fields = {.arena = arena};
    clang_Type_visitFields(clang_getCanonicalType(spot.type), add_field, &fields);
    const char *type =
        take_string(arena, clang_getTypeSpelling(clang_getUnqualifiedType(spot.type)));
    size_t outer = builder->numbers.count;
    VECTOR(Spot) members = {0};
    EACH(field, fields.cursors) {
        const char *name = cursor_name(arena, *field);
        Spot member = {member_text(arena, spot.text, name),
                       name,
                       spot.scope,
                       clang_getCursorType(*field),
                       cell_field(arena, spot.cell, name),
                       spot.is_vague || spot.cell->is_vague,
                       clang_getFieldDeclBitWidth(*field),
                       -1};
        if (!*name || strchr(name, '(')) {
            value->is_opaque = true;
        } else if (!member.is_vague && is_untouched(member.cell) && !strchr(type, '(') &&
                   !clang_equalTypes(clang_getCanonicalType(element_type(member.type)),
                                     clang_getCanonicalType(spot.type))) {
            const char *ignored = string_format(arena, "%s.%s", type, name);
            if (!strings_contain(value->unwritten, ignored))
                PUSH(arena, value->unwritten, ignored);
        } else {
            PUSH(arena, members, member);
            if (type_is_integer(member.type))
                PUSH(arena, builder->numbers,
                     (Nameable){member.text, name, member.cell->number, true});
        }
    }
    EACH(member, members)
        add_spot(builder, *member);
    builder->numbers.count = outer;
}

static void add_record(Builder *builder, Spot spot)
{
    Value *value = builder->value;
    bool is_pointer = *spot.text == '*';
    size_t at = value->wholes.count;
    PUSH(builder->arena, value->wholes,
         (Whole){spot.text + is_pointer, spot.scope, spot.type, is_pointer, value->parts.count, 0});
    PUSH(builder->arena, builder->records,
         clang_getTypeDeclaration(clang_getCanonicalType(spot.type)));
    if (is_union(spot.type) || builder->records.count > DEEPEST)
        value->is_opaque = true;
    else
        add_fields(builder, spot);
    builder->records.count--;
    value->wholes.items[at].end_part = value->parts.count;
}

/* The size that stands beside a pointer among the parameters, as in `(char *buffer, size_t size)`.
 */
static const char *neighbour(const Builder *builder, int parameter)
{
    static const int offsets[] = {1, -1, 2, -2};
    for (size_t i = 0; parameter >= 0 && i < COUNT_OF(offsets); i++) {
        int at = parameter + offsets[i];
        if (at < 0 || at >= (int)builder->parameters.count)
            continue;
        const char *name = builder->parameters.items[at];
        CXCursor cursor = clang_Cursor_getArgument(builder->sketch->function, (unsigned)at);
        if (type_is_integer(clang_getCursorType(cursor)) &&
            (name_tells_of_size(builder->arena, name) ||
             name_has(builder->arena, name, "cap capacity max")))
            return name;
    }
    return NULL;
}

/* What the code shows comes first, and then what the names suggest. NULL if neither tells. */
static const char *extent_text(const Builder *builder, Spot spot, const Cell *elements)
{
    Arena *arena = builder->arena;
    Spread extent = elements->extent;
    if (elements->is_permuted && neighbour(builder, spot.parameter))
        return neighbour(builder, spot.parameter);
    for (size_t i = builder->numbers.count; i-- > 0;)
        if (extent.origin && builder->numbers.items[i].number.origin == extent.origin &&
            (builder->numbers.items[i].is_output || !extent.chance))
            return builder->numbers.items[i].text;
    const char *exact = elements->has_several_extents ? NULL : spread_exact_text(arena, extent);
    for (size_t i = builder->numbers.count; i-- > 0;) {
        const Nameable *number = &builder->numbers.items[i];
        bool is_size =
            name_tells_of_size(arena, number->name) || string_equal(number->name, "result");
        if (number->is_output && is_size && (number->number.chance || !exact) &&
            (!spread_is_constant(number->number) || spot.field))
            return number->text;
    }
    if (exact && !(spread_is_constant(extent) && neighbour(builder, spot.parameter)))
        return exact;
    return neighbour(builder, spot.parameter);
}

static const Scope *with_index(Builder *builder, const Scope *outer, const char *extent)
{
    const char *index = "ijkmpqrstuvw";
    for (const Scope *scope = outer; scope; scope = scope->outer)
        if (scope->index && strchr(index, *scope->index))
            index = strchr(index, *scope->index) + 1;
    while (index[1] && strings_contain(builder->parameters, string_slice(builder->arena, index, 1)))
        index++;
    return arena_copy(builder->arena,
                      &(Scope){string_slice(builder->arena, index, 1), extent, NULL, outer}, 1,
                      sizeof(Scope));
}

/* A `yields` speaks of the first element for all. */
static const char *as_yielded(Arena *arena, const char *text, const Scope *scope)
{
    char *copy = string_copy(arena, text);
    for (; scope; scope = scope->outer)
        for (char *at = copy;
             scope->index && (at = strstr(at, string_format(arena, "[%s]", scope->index)));)
            at[1] = '0';
    return copy;
}

static void add_literals(Builder *builder, Spot spot, Strings literals)
{
    Arena *arena = builder->arena;
    const char *compare = library_function(arena, builder->sketch->function, "strcmp");
    Strings choices = {0};
    EACH(literal, literals)
        if (choices.count < MOST_LITERALS && !strstr(*literal, "*/") && !strstr(*literal, "/*"))
            PUSH(arena, choices,
                 string_format(arena, "%s(%s, %s) == 0", compare, spot.text, *literal));
    PUSH(
        arena, builder->value->shape,
        (Condition){string_format(arena, "(%s)", string_join(arena, choices, " || ")), spot.scope});
}

static void add_string(Builder *builder, Spot spot, Spot element)
{
    Arena *arena = builder->arena;
    Value *value = builder->value;
    PUSH(arena, value->yields,
         string_format(arena, "string(%s)", as_yielded(arena, spot.text, spot.scope)));
    if (element.cell->literals.count) {
        add_literals(builder, spot, element.cell->literals);
        return;
    }
    size_t first = value->parts.count;
    const char *length =
        string_format(arena, "(long long)%s(%s)",
                      library_function(arena, builder->sketch->function, "strlen"), spot.text);
    Spread lengths =
        element.cell->length.values.count ? element.cell->length : element.cell->extent;
    CXType type = clang_getCursorResultType(builder->sketch->function);
    type.kind = CXType_Invalid;
    if (lengths.values.count) {
        const char *plain = length + strlen("(long long)");
        lengths.values = intervals_within(arena, lengths.values, (Interval){0, INT64_MAX});
        PUSH(arena, value->parts,
             (Part){
                 plain, NULL, spot.scope, type, {0, INT64_MAX}, lengths, true, .is_extent = true});
        if (affine_is_symbolic(lengths.high))
            PUSH(arena, builder->sketch->needs, lengths.high);
    }
    element.scope = with_index(builder, spot.scope, length + strlen("(long long)"));
    element.text =
        string_format(arena, "%s[%s]", postfix_base(arena, spot.text), element.scope->index);
    add_part(builder, element, true);
    PUSH(arena, value->wholes,
         (Whole){spot.text, spot.scope, element.type, true, first, value->parts.count});
}

static void add_elements(Builder *builder, Spot spot, Spot element, const char *extent,
                         bool is_yielded)
{
    Arena *arena = builder->arena;
    const char *base = postfix_base(arena, spot.text);
    if (is_yielded)
        PUSH(arena, builder->value->yields,
             as_yielded(arena, string_format(arena, "%s[%s]", base, extent), spot.scope));
    PUSH(arena, builder->value->extents, extent);
    if (affine_is_symbolic(element.cell->extent.high) && !element.cell->extent.chance)
        PUSH(arena, builder->sketch->needs, element.cell->extent.high);
    if (clang_getCanonicalType(element.type).kind == CXType_Void)
        base = string_format(arena, "((unsigned char *)%s)", base);
    element.scope = with_index(builder, spot.scope, extent);
    element.text = string_format(arena, "%s[%s]", base, element.scope->index);
    if (clang_getCanonicalType(element.type).kind != CXType_Void) {
        add_spot(builder, element);
    } else {
        Spread byte = element.cell->number;
        if (element.cell->is_vague || !byte.values.count || spread_hull(byte).low < 0 ||
            spread_hull(byte).high > UINT8_MAX) {
            byte = spread_between(arena, 0, UINT8_MAX);
            byte.chance = CHANCE_DRAWN;
        }
        PUSH(arena, builder->value->parts,
             (Part){element.text,
                    NULL,
                    element.scope,
                    {0},
                    {0, UINT8_MAX},
                    byte,
                    .is_written = true,
                    .is_only_moved = element.cell->is_permuted && !element.cell->number.chance,
                    .is_vague = element.cell->is_vague && !element.cell->number.chance});
    }
}

static bool is_being_taken_apart(const Builder *builder, CXType type)
{
    EACH(record, builder->records)
        if (clang_equalCursors(*record, clang_getTypeDeclaration(clang_getCanonicalType(type))))
            return true;
    return false;
}

/* A result that is opaque, or that a library has built, is known by what functions such as `size_t
 * ring_count(const ring *)` say. */
static void add_observations(Builder *builder, CXType pointee)
{
    Arena *arena = builder->arena;
    Value *value = builder->value;
    Strings names = {0};
    EACH(function, builder->survey->functions) {
        const char *name = cursor_name(arena, *function);
        CXType type = clang_getCursorResultType(*function);
        CXType taken = element_type(clang_getCursorType(clang_Cursor_getArgument(*function, 0)));
        if (clang_Cursor_getNumArguments(*function) != 1 || !type_is_integer(type) ||
            names.count == MOST_OBSERVATIONS ||
            !name_ends_in(arena, name, "size count length len depth height cardinality") ||
            !clang_equalCursors(clang_getTypeDeclaration(clang_getCanonicalType(taken)),
                                clang_getTypeDeclaration(clang_getCanonicalType(pointee))))
            continue;
        Strings words = name_words(arena, name);
        const char *own = string_format(arena, "made_%s", words.items[words.count - 1]);
        if (strings_contain(names, own))
            continue;
        PUSH(arena, names, own);
        PUSH(arena, value->yields,
             string_format(arena, "%s %s = %s(result)",
                           take_string(arena, clang_getTypeSpelling(type)), own, name));
        PUSH(arena, value->parts,
             (Part){own, NULL, NULL, type, type_interval(type), spread_any(arena, type), true,
                    .is_extent = true});
    }
    value->ignores_result = names.count > 0;
}

static void add_object(Builder *builder, Spot spot, Spot object)
{
    Arena *arena = builder->arena;
    Value *value = builder->value;
    object.text = string_format(arena, "*%s", spot.text);
    if (spot.parameter >= 0) {
        PUSH(arena, value->yields, object.text);
    } else {
        object.scope = arena_copy(arena, &(Scope){.pointer = spot.text, .outer = spot.scope}, 1,
                                  sizeof(Scope));
        PUSH(arena, value->shape,
             (Condition){string_format(arena, "%s != NULL", spot.text), spot.scope});
    }
    bool is_handle = string_equal(spot.text, "result") &&
                     clang_getCanonicalType(object.type).kind == CXType_Record &&
                     (clang_Type_getSizeOf(object.type) <= 0 ||
                      (object.cell->is_vague && builder->sketch->exercises_code));
    if (is_handle)
        add_observations(builder, object.type);
    if (!(is_handle && value->ignores_result) && clang_Type_getSizeOf(object.type) > 0 &&
        clang_getCanonicalType(object.type).kind != CXType_Void &&
        clang_getCanonicalType(object.type).kind != CXType_FunctionProto) {
        add_spot(builder, object);
        return;
    }
    value->is_opaque = true;
}

static void add_pointer_or_array(Builder *builder, Spot spot)
{
    Arena *arena = builder->arena;
    CXType type = clang_getCanonicalType(spot.type);
    Spot element = {.scope = spot.scope,
                    .type = element_type(spot.type),
                    .is_vague = spot.is_vague,
                    .parameter = -1};
    if (is_being_taken_apart(builder, element.type)) {
        PUSH(arena, builder->value->links,
             for_some(arena,
                      (Condition){string_format(arena, "%s != NULL", spot.text), spot.scope}));
        return;
    }
    if (type.kind == CXType_Pointer && !spot.cell->target && spot.cell->may_be_null) {
        PUSH(arena, builder->value->shape,
             (Condition){string_format(arena, "%s == NULL", spot.text), spot.scope});
        return;
    }
    element.cell = cell_target(arena, spot.cell);
    long long count = clang_getArraySize(type);
    const char *extent = element.cell->is_indexed || element.cell->is_vague
                             ? extent_text(builder, spot, element.cell)
                             : NULL;
    bool is_string =
        is_text(element.type) &&
        (element.cell->is_terminated || element.cell->literals.count ||
         (!extent && count < 0 && (element.cell->is_indexed || element.cell->is_vague)));
    bool is_partial =
        extent && (count < 0 || (element.cell->extent.chance && element.cell->is_indexed));
    if (!element.cell->is_indexed && clang_Type_getSizeOf(element.type) > 1 &&
        type.kind == CXType_Pointer)
        is_partial &= spot.parameter >= 0 && is_number(element.type);
    if (is_string) {
        add_string(builder, spot, element);
    } else if (is_partial) {
        const char *room = neighbour(builder, spot.parameter);
        PUSH(arena, builder->capacities,
             (Part){extent, .capacity = count > 0 ? affine_constant(count)
                                        : room    ? spread_symbol(arena, type, room).low
                                                  : (Affine){0}});
        add_elements(builder, spot, element, extent, true);
    } else if (count > 0) {
        add_elements(builder, spot, element, wide_decimal(arena, count), spot.parameter >= 0);
    } else if (type.kind == CXType_Pointer || spot.parameter >= 0) {
        add_object(builder, spot, element);
    }
}

static void add_spot(Builder *builder, Spot spot)
{
    spot.cell = cell_find(spot.cell);
    if (builder->value->parts.count >= MOST_PARTS)
        builder->value->is_opaque = true;
    else if (is_number(spot.type))
        add_part(builder, spot, false);
    else if (clang_getCanonicalType(spot.type).kind == CXType_Record)
        add_record(builder, spot);
    else if (element_type(spot.type).kind)
        add_pointer_or_array(builder, spot);
}

/* The type of what theft's `*instance = made` stores. */
static enum CXChildVisitResult find_instance(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    struct {
        Arena *arena;
        const char *place;
        CXType type;
    } *instance = data;
    if (clang_getCursorBinaryOperatorKind(cursor) != CXBinaryOperator_Assign)
        return CXChildVisit_Recurse;
    Cursors sides = cursor_operands(instance->arena, cursor);
    CXCursor stored = cursor_bare(instance->arena, sides.items[1]);
    Cursors inner = cursor_operands(instance->arena, stored);
    if (stored.kind == CXCursor_CStyleCastExpr)
        stored = cursor_bare(instance->arena, inner.items[inner.count - 1]);
    CXType pointee = element_type(clang_getCursorType(stored));
    if (string_equal(cursor_text(instance->arena, sides.items[0]), instance->place) &&
        pointee.kind && pointee.kind != CXType_Void)
        instance->type = clang_getCursorType(stored);
    return CXChildVisit_Recurse;
}

static void add_output(Builder *builder, Spot spot)
{
    Arena *arena = builder->arena;
    struct {
        Arena *arena;
        const char *place;
        CXType type;
    } instance = {arena, string_format(arena, "*%s", spot.text), {0}};
    if (clang_getCanonicalType(element_type(element_type(spot.type))).kind == CXType_Void)
        clang_visitChildren(builder->sketch->function, find_instance, &instance);
    builder->value->has_output = true;
    if (instance.type.kind) {
        PUSH(arena, builder->value->yields,
             string_format(arena, "%smade = %s",
                           take_string(arena, clang_getTypeSpelling(instance.type)),
                           instance.place));
        spot = (Spot){"made", .type = instance.type, .cell = cell_target(arena, spot.cell),
                      .parameter = -1};
    }
    add_spot(builder, spot);
}

/* A struct that is read before it is written is something to work on, as a list is for `insert`. */
static bool is_output(const Builder *builder, Spot spot, bool is_maker)
{
    Arena *arena = builder->arena;
    CXType element = clang_getCanonicalType(element_type(spot.type));
    CXType row = element.kind == CXType_Pointer ? clang_getPointeeType(element) : element;
    if (!element.kind || (clang_isConstQualifiedType(element) && clang_isConstQualifiedType(row)) ||
        clang_isConstQualifiedType(clang_getCanonicalType(spot.type)) >
            (clang_getCanonicalType(spot.type).kind == CXType_Pointer) ||
        !cell_chance(arena, spot.cell))
        return false;
    Cell *target = cell_target(arena, spot.cell);
    bool is_read = target->is_read_first && element.kind == CXType_Record;
    EACH(field, target->fields)
        is_read |= cell_find(*field)->is_read_first || cell_find(*field)->is_state;
    bool is_handle = element.kind == CXType_Record &&
                     (is_read || clang_Type_getSizeOf(element) < 0 || !target->fields.count) &&
                     clang_Type_getSizeOf(element) != 0;
    return is_maker ? !(is_handle && (clang_Type_getSizeOf(element) < 0 ||
                                      name_has(arena, spot.text, "ctx context env state rng")))
                    : !is_handle && !(builder->sketch->exercises_code && target->is_vague &&
                                      !target->number.chance);
}

static bool is_test(Arena *arena, const Sketch *sketch, const char *name)
{
    Strings words = name_words(arena, name);
    static const char tests[] =
        "main assert test tests check bench benchmark verify fuzz stress run prop try";
    if (name_has(arena, name, "seed srand reseed"))
        return !name_has(arena, name, "for from") && !name_tells_of_making(arena, name);
    if (name_has(arena, name, "test tests assert verify thread") &&
        !name_tells_of_making(arena, name) && sketch->exercises_code &&
        !name_has(arena, name, "new create build init data case vector"))
        return true;
    bool is_named =
        words.count && (word_is_among(words.items[0], tests) || name_ends_in(arena, name, tests) ||
                        string_starts_with(words.items[0], "test"));
    bool only_fills = false;
    EACH(parameter, sketch->parameters)
        only_fills |= clang_getCursorResultType(sketch->function).kind == CXType_Void &&
                      cell_chance(arena, *parameter);
    return is_named &&
           (sketch->exercises_code || !(only_fills || name_tells_of_making(arena, name)));
}

static bool has_random_result(Arena *arena, const Sketch *sketch, bool is_maker)
{
    CXType type = clang_getCursorResultType(sketch->function);
    bool is_choice = is_maker && clang_getCanonicalType(type).kind == CXType_Enum &&
                     intervals_size(sketch->result->number.values) > 2;
    if (is_choice && !sketch->result->number.chance)
        sketch->result->number.chance = CHANCE_CHOSEN;
    if (type.kind == CXType_Void || !cell_chance(arena, sketch->result))
        return false;
    EACH(parameter, sketch->parameters)
        if (sketch->result->target && (*parameter)->target &&
            cell_target(arena, *parameter) == cell_target(arena, sketch->result))
            return false;
    if (is_maker || !sketch->exercises_code || !is_number(type))
        return true;
    Spread number = sketch->result->number;
    return number.chance == CHANCE_DRAWN &&
           intervals_size(number.values) < intervals_size(spread_any(arena, type).values);
}

/* `int next(void) { return rand(); }` */
static bool only_hands_on(const Sketch *sketch, const Value *value)
{
    EACH(parameter, sketch->parameters)
        if ((*parameter)->number.values.count && !(*parameter)->is_state)
            return false;
    const Part *part = value->parts.items;
    return value->parts.count == 1 && !value->has_output && string_equal(part->text, "result") &&
           part->number.build == BUILD_RAW && part->all.high > 1 &&
           (part->number.is_real || part->all.low < 0 ||
            spread_hull(part->number).high == part->all.high) &&
           !(part->all.high < INT32_MAX);
}

/* A function whose name does not tell of making has to show its draws in its value. One that runs
 * the code under test on its caller's memory is a driver, and one that gives a bare block or none
 * is an allocator that fails at random. */
static bool makes_its_own(const FileSurvey *survey, const Sketch *sketch, const Value *value,
                          CXType type)
{
    Arena *arena = survey->arena;
    bool is_builder = name_has(arena, cursor_name(arena, sketch->function),
                               "new create build init alloc populate setup prepare data sample");
    CXType result = clang_getCanonicalType(clang_getCursorResultType(sketch->function));
    if (sketch->exercises_code && value->has_output && !is_builder &&
        (type_is_integer(result) || result.kind == CXType_Void))
        return false;
    if (clang_getPointeeType(result).kind == CXType_Void && !value->has_output &&
        !cell_chance(arena, cell_target(arena, sketch->result)))
        return false;
    bool has_draws = value->links.count || (value->is_opaque && !sketch->exercises_code);
    bool has_vague = false;
    EACH(part, value->parts) {
        has_draws |= part->number.chance && !part->is_vague;
        has_vague |= part->is_vague && part->is_written;
    }
    EACH(shape, value->shape)
        has_draws |= strstr(shape->text, "strcmp") != NULL;
    bool is_handed_in = value->has_output && !is_number(element_type(type));
    return has_draws && !(sketch->exercises_code && has_vague && is_handed_in);
}

static void mark_extents(Builder *builder)
{
    EACH(part, builder->value->parts)
        EACH(array, builder->capacities)
            if (string_equal(part->text, array->text)) {
                part->is_extent = true;
                part->capacity =
                    string_equal(affine_text(builder->arena, array->capacity), part->text)
                        ? (Affine){0}
                        : array->capacity;
            }
}

bool value_of(Arena *arena, const FileSurvey *survey, Sketch *sketch, Value *value)
{
    *value = (Value){0};
    Builder builder = {.arena = arena, .survey = survey, .sketch = sketch, .value = value};
    const char *name = cursor_name(arena, sketch->function);
    CXType result = clang_getCursorResultType(sketch->function);
    bool is_maker = name_tells_of_making(arena, name);
    if (is_test(arena, sketch, name))
        return false;
    VECTOR(Spot) outputs = {0};
    for (unsigned i = 0; i < sketch->parameters.count; i++) {
        CXCursor parameter = clang_Cursor_getArgument(sketch->function, i);
        Spot spot = {cursor_name(arena, parameter), .type = clang_getCursorType(parameter),
                     .cell = cell_find(sketch->parameters.items[i]), .parameter = (int)i};
        if (result.kind != CXType_Void && string_equal(spot.text, "result"))
            spot.text = "result_";
        PUSH(arena, builder.parameters, spot.text);
        if (spot.cell->is_state)
            PUSH(arena, value->randoms, spot.text);
        else if (type_is_integer(spot.type))
            PUSH(arena, builder.numbers,
                 (Nameable){spot.text, spot.text, spot.cell->number, false});
        else if (*spot.text && is_output(&builder, spot, is_maker))
            PUSH(arena, outputs, spot);
    }
    EACH(output, outputs)
        if (type_is_integer(element_type(output->type)) &&
            !cell_target(arena, output->cell)->is_indexed)
            PUSH(arena, builder.numbers,
                 (Nameable){string_format(arena, "*%s", output->text), output->text,
                            cell_target(arena, output->cell)->number, true});
    bool is_status = outputs.count &&
                     (name_has(arena, take_string(arena, clang_getTypeSpelling(result)),
                               "res status error err errno") ||
                      (type_is_integer(result) && spread_hull(sketch->result->number).high <= 1));
    bool has_result = !is_status && has_random_result(arena, sketch, is_maker);
    if (has_result && type_is_integer(result))
        PUSH(arena, builder.numbers, (Nameable){"result", "result", sketch->result->number, true});
    if (has_result)
        add_spot(&builder,
                 (Spot){"result", .type = result, .cell = sketch->result, .parameter = -1});
    else
        value->ignores_result =
            result.kind != CXType_Void &&
            !strstr(take_string(arena, clang_getTypeSpelling(result)), "theft_alloc_res");
    EACH(output, outputs)
        add_output(&builder, *output);
    mark_extents(&builder);
    return (has_result || outputs.count) && !only_hands_on(sketch, value) &&
           (is_maker ||
            makes_its_own(survey, sketch, value, outputs.count ? outputs.items[0].type : result));
}
