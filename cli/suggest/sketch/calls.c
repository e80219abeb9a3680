#include "suggest/names.h"
#include "suggest/sketch/walk.h"

enum { MOST_STEPS = 40000, DEEPEST = 6, DEEPEST_WITHOUT_DRAWS = 3, MOST_COMPANIONS = 4 };
enum { RAND_BITS = 31 };

typedef struct Call {
    CXCursor cursor, callee;
    const char *name;
    CXType type;
    Cursors operands;
    Cells arguments;
} Call;

static FileSurvey *survey_of(FileSurveys *surveys, CXCursor cursor)
{
    EACH(survey, *surveys)
        if ((*survey)->syntax->tree == clang_Cursor_getTranslationUnit(cursor))
            return *survey;
    return surveys->items[0];
}

const Definition *surveys_find(Arena *arena, FileSurveys *surveys, CXCursor function)
{
    const char *name = cursor_name(arena, function);
    EACH(survey, *surveys)
        if (table_has(&(*survey)->by_name, name))
            return table_get(&(*survey)->by_name, name);
    FileSurvey *own = surveys->items[0];
    CompanionFinder finder = own->syntax->unit->request.finder;
    if (!finder.find || surveys->count > MOST_COMPANIONS ||
        clang_Location_isInSystemHeader(clang_getCursorLocation(function)))
        return NULL;
    Companions found = finder.find(finder.context, name, false);
    Syntax *syntax = found.count ? syntax_companion(own->syntax, &found.items[0]) : NULL;
    if (!syntax || syntax->fault.message ||
        survey_of(surveys, clang_getTranslationUnitCursor(syntax->tree)) != own)
        return NULL;
    FileSurvey *survey = survey_file(own->arena, syntax, own->foreign);
    PUSH(own->arena, *surveys, survey);
    return table_get(&survey->by_name, name);
}

static bool is_pointer(const Call *call, size_t index)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(call->operands.items[index]));
    return type.kind == CXType_Pointer || clang_getArrayElementType(type).kind;
}

/* Counted from the end; anything if there is none. */
static Spread number_argument(Walk *walk, const Call *call, size_t from_end)
{
    size_t count = call->arguments.count;
    if (from_end > count || is_pointer(call, count - from_end))
        return spread_any(walk->arena, call->type);
    return cell_number(walk, call->arguments.items[count - from_end],
                       clang_getCursorType(call->operands.items[count - from_end]));
}

static Spread drawn(const Call *call, Spread number, Build build)
{
    number.chance = CHANCE_DRAWN;
    number.build = build;
    number.site = call->cursor;
    number.flags = (CXCursor){0};
    return number;
}

static Spread drawn_between(Walk *walk, const Call *call, Spread low, Spread high, bool is_open)
{
    Arena *arena = walk->arena;
    Affine top = affine_add(arena, spread_high(high), 1, affine_constant(-is_open));
    Spread number = spread_between(arena, spread_hull(low).low, spread_hull(high).high - is_open);
    if (!number.values.count)
        number = spread_any(arena, call->type);
    number.low = affine_is_symbolic(low.low) ? low.low : (Affine){0};
    number.high = affine_is_symbolic(top) ? top : (Affine){0};
    number.below = is_open ? high.origin : high.below;
    number.is_certain &= low.is_certain && high.is_certain;
    if (!low.chance && !high.chance)
        note_need(walk, affine_add(arena, top, -1, spread_low(low)));
    return drawn(call, number, BUILD_OTHER);
}

/* Bytes go into whatever the pointer points to, so that may then be anything. */
static void fill(Walk *walk, const Call *call, size_t index, Spread size)
{
    CXCursor pointer = cursor_bare(walk->arena, call->operands.items[index]);
    Cell *target = cell_target(walk->arena, call->arguments.items[index]);
    Spread any = spread_of(walk->arena, intervals_of(walk->arena, INT64_MIN, UINT64_MAX));
    target->number = drawn(call, any, BUILD_RAW);
    target->is_vague = true;
    target->entries = (Cells){0};
    CXType type = clang_getCanonicalType(clang_getCursorType(pointer));
    CXType element =
        type.kind == CXType_Pointer ? clang_getPointeeType(type) : clang_getArrayElementType(type);
    if (element.kind == CXType_Void || clang_Type_getSizeOf(element) == 1)
        cell_extend(walk, target, walk->loop ? (Spread){0} : size);
}

static void mark_state(Walk *walk, const Call *call, size_t except)
{
    for (size_t i = 0; i < call->arguments.count; i++)
        if (i != except && is_pointer(call, i))
            cell_target(walk->arena, call->arguments.items[i])->is_state = true;
}

static Cell *walk_fill(Walk *walk, const Call *call)
{
    size_t last = SIZE_MAX;
    Spread size = {0};
    for (size_t i = 0; i < call->arguments.count; i++) {
        if (is_pointer(call, i))
            last = i;
        else if (!size.values.count || last == i - 1)
            size = number_argument(walk, call, call->arguments.count - i);
    }
    mark_state(walk, call, last);
    if (last != SIZE_MAX)
        fill(walk, call, last, size);
    return cell_unknown(walk, call->type, CHANCE_NONE);
}

static Spread drawn_word(Walk *walk, const Call *call, Wide low, unsigned bits, Build build)
{
    return drawn(call, spread_between(walk->arena, low, low + wide_power(bits) - 1), build);
}

static Spread drawn_number(Walk *walk, const Call *call, const LibraryDraw *draw)
{
    Arena *arena = walk->arena;
    Spread last = number_argument(walk, call, 1);
    switch (draw->form) {
    case DRAW_RAND:
        return drawn_word(walk, call, 0, RAND_BITS, BUILD_RAW);
    case DRAW_WORD:
    case DRAW_STORED:
        return drawn_word(walk, call, 0, draw->bits, BUILD_RAW);
    case DRAW_BITS:
        return drawn_word(walk, call, 0,
                          (unsigned)wide_max(0, wide_min(spread_hull(last).high, 64)), BUILD_OTHER);
    case DRAW_BELOW:
    case DRAW_BELOW_OR_END:
    case DRAW_THEFT_CHOICE:
        return drawn_between(walk, call, spread_between(arena, 0, 0), last, true);
    case DRAW_INCLUSIVE:
    case DRAW_PROPER:
    case DRAW_HALF_OPEN:
        return drawn_between(walk, call, number_argument(walk, call, 2), last,
                             draw->form == DRAW_HALF_OPEN);
    case DRAW_FRACTION:
    case DRAW_POSITIVE:
        return drawn(call, spread_real(arena, 0, 1 - 0x1p-48), BUILD_RAW);
    default:
        if (draw->form == DRAW_SIGNED && draw->bits)
            return drawn_word(walk, call, -wide_power(draw->bits - 1), draw->bits, BUILD_RAW);
        return drawn(call, spread_any(arena, call->type), BUILD_RAW);
    }
}

static Cell *walk_draw(Walk *walk, const Call *call, const LibraryDraw *draw)
{
    if (draw->form == DRAW_BYTES || draw->form == DRAW_BULK)
        return walk_fill(walk, call);
    if (draw->form >= DRAW_SEED) {
        EACH(argument, call->arguments)
            EACH(parameter, walk->sketch->parameters)
                (*parameter)->is_state |=
                    (*parameter)->number.origin &&
                    (*parameter)->number.origin == cell_find(*argument)->number.origin;
        return cell_unknown(walk, call->type, CHANCE_NONE);
    }
    mark_state(walk, call, draw->form == DRAW_STORED ? 1 : SIZE_MAX);
    Spread number = drawn_number(walk, call, draw);
    if (draw->form != DRAW_STORED)
        return cell_of(walk, number);
    if (call->arguments.count == 2)
        cell_target(walk->arena, call->arguments.items[1])->number = number;
    return cell_of(walk, spread_between(walk->arena, 0, 0));
}

void walk_callee_body(Walk *walk, Frame *frame, Cells arguments)
{
    Frame *caller = walk->frame;
    *frame = (Frame){frame->function, {.arena = walk->arena},         NEW(walk->arena, Cell),
                     false,           caller ? caller->level + 1 : 0, .caller = caller};
    const Definition *definition = table_get(&survey_of(walk->surveys, frame->function)->by_name,
                                             cursor_name(walk->arena, frame->function));
    frame->has_inline_source = definition && definition->has_inline_source;
    walk->frame = frame;
    for (unsigned i = 0;
         i < arguments.count && (int)i < clang_Cursor_getNumArguments(frame->function); i++)
        cell_store(walk, cell_variable(walk, clang_Cursor_getArgument(frame->function, i)),
                   arguments.items[i]);
    Cursors parts = cursor_children(walk->arena, frame->function);
    if (parts.count)
        (void)walk_statement(walk, parts.items[parts.count - 1]);
    walk->frame = caller;
}

/* Its range is what its body allows when its state is unknown. */
static Cell *walk_source(Walk *walk, const Call *call, const Definition *source)
{
    Arena *arena = walk->arena;
    bool takes_size = false;
    for (size_t i = 0; i < call->arguments.count; i++)
        takes_size |= !is_pointer(call, i);
    bool has_pointer = call->arguments.count &&
                       (is_pointer(call, 0) || is_pointer(call, call->arguments.count - 1));
    if (takes_size && has_pointer &&
        name_has(arena, call->name, "bytes buf buffer fill data memory randombytes"))
        return walk_fill(walk, call);
    mark_state(walk, call, SIZE_MAX);
    if (!source || !(type_is_integer(call->type) || type_is_real(call->type))) {
        Cell *any = cell_unknown(walk, call->type, CHANCE_DRAWN);
        any->number.site = call->cursor;
        return any;
    }
    Cells arguments = VECTOR_COPY(arena, call->arguments);
    for (size_t i = 0; i < arguments.count; i++)
        if (is_pointer(call, i))
            arguments.items[i] = NEW(arena, Cell);
    Walk inner = {arena,
                  walk->surveys,
                  &(Sketch){.function = source->cursor},
                  {.arena = arena},
                  walk->frame,
                  .steps_left = MOST_STEPS / 10};
    Frame frame = {.function = source->cursor};
    walk_callee_body(&inner, &frame, arguments);
    Spread number = cell_number(walk, frame.result, call->type);
    /* State that starts as a constant, or that a loop stirs, makes the sketch too narrow. */
    if (intervals_size(number.values) < 256 && !takes_size)
        number = spread_any(arena, call->type);
    number.origin = NEW(arena, char);
    number.meant = (Intervals){0};
    number.is_certain = false;
    return cell_of(walk, drawn(call, number, takes_size ? BUILD_OTHER : BUILD_RAW));
}

static Chance chance_of_arguments(Walk *walk, const Call *call)
{
    EACH(argument, call->arguments)
        if (cell_chance(walk->arena, *argument))
            return CHANCE_DRAWN;
    return CHANCE_NONE;
}

/* What is not followed may write anything through its pointers, and give anything. */
static Cell *walk_opaque(Walk *walk, const Call *call, bool draws)
{
    Chance chance = draws ? CHANCE_DRAWN : chance_of_arguments(walk, call);
    CXType signature = clang_getCursorType(call->callee);
    for (unsigned i = 0; i < call->arguments.count; i++) {
        CXType pointee =
            clang_getPointeeType(clang_getCanonicalType(clang_getArgType(signature, i)));
        if (!pointee.kind || clang_isConstQualifiedType(pointee))
            continue;
        Cell *target = cell_target(walk->arena, call->arguments.items[i]);
        target->is_vague |= chance != CHANCE_NONE;
        target->is_read_first |= pointee.kind == CXType_Record && !target->fields.count;
        if (target->is_local)
            target->number = (Spread){0};
    }
    return cell_unknown(walk, call->type, chance);
}

/* NULL for a function of the C library that has no model here. */
static Cell *walk_library(Walk *walk, const Call *call)
{
    Arena *arena = walk->arena;
    const char *name = call->name + (string_starts_with(call->name, "__builtin_") ? 10 : 0);
    if (word_is_among(name,
                      "malloc calloc alloca aligned_alloc gamut_alloc memset bzero free printf "
                      "fprintf puts perror __assert_fail gamut_discard"))
        return cell_unknown(walk, call->type, CHANCE_NONE);
    if (!call->arguments.count)
        return NULL;
    Cell *first = call->arguments.items[0];
    if (word_is_among(name, "realloc strdup expect"))
        return first;
    if (string_equal(name, "strlen") && cell_target(arena, first)->entries.count) {
        Wide length = (Wide)cell_target(arena, first)->entries.count - 1;
        return cell_of(walk, spread_between(arena, length, length));
    }
    if (word_is_among(name, "sprintf snprintf strcpy strncpy strcat strncat")) {
        cell_target(arena, first)->is_terminated = true;
        return walk_opaque(walk, call, false);
    }
    if (word_is_among(name, "memcpy memmove") && call->arguments.count == 3) {
        cell_target(arena, first)->is_permuted |= first->is_at_random;
        if (cell_chance(arena, call->arguments.items[1]) && !cell_target(arena, first)->is_permuted)
            fill(walk, call, 0, number_argument(walk, call, 1));
        return first;
    }
    return NULL;
}

static Cell *walk_callee(Walk *walk, Call *call)
{
    Arena *arena = walk->arena;
    const FileSurvey *survey = survey_of(walk->surveys, call->callee);
    const Definition *definition = table_get(&survey->by_name, call->name);
    if (!definition && library_draw(call->name))
        return walk_draw(walk, call, library_draw(call->name));
    Cell *modelled = definition ? NULL : walk_library(walk, call);
    if (modelled)
        return modelled;
    if (!definition && survey_is_foreign_draw(survey, call->callee)) {
        definition = surveys_find(arena, walk->surveys, call->callee);
        if (!definition && clang_getCanonicalType(call->type).kind == CXType_Void)
            return walk_fill(walk, call);
        if (!definition)
            return walk_source(walk, call, NULL);
    }
    if (definition && definition->is_source)
        return walk_source(walk, call, definition);

    bool draws = definition && definition->reaches_draw;
    walk->sketch->exercises_code |=
        !draws && !string_starts_with(call->name, "__") &&
        !clang_Location_isInSystemHeader(clang_getCursorLocation(call->callee));
    if (!definition || walk->frame->level >= (draws ? DEEPEST : DEEPEST_WITHOUT_DRAWS) ||
        (!draws && walk->steps_left < MOST_STEPS / 2))
        return walk_opaque(walk, call, draws);
    for (Frame *frame = walk->frame; frame; frame = frame->caller)
        if (clang_equalCursors(frame->function, definition->cursor))
            return cell_find(frame->result)->target ? frame->result
                                                    : walk_opaque(walk, call, draws);
    Frame frame = {.function = definition->cursor};
    walk_callee_body(walk, &frame, call->arguments);
    return frame.result;
}

Cell *walk_call(Walk *walk, CXCursor cursor)
{
    Arena *arena = walk->arena;
    Cursors operands = cursor_operands(arena, cursor);
    Call call = {
        .cursor = cursor, .type = clang_getCursorType(cursor), .callee = clang_getNullCursor()};
    if (!operands.count)
        return cell_unknown(walk, call.type, CHANCE_NONE);
    const Cell *pointer = cell_find(walk_expression(walk, operands.items[0]));
    Cursors callees = VECTOR_COPY(arena, pointer->functions);
    call.operands = (Cursors){operands.items + 1, operands.count - 1, 0};
    EACH(operand, call.operands)
        PUSH(arena, call.arguments, walk_expression(walk, *operand));
    if (!callees.count)
        return walk_opaque(walk, &call, false);
    Cell *result = NEW(arena, Cell);
    walk->depth += callees.count > 1;
    EACH(callee, callees) {
        call.callee = *callee;
        call.name = cursor_name(arena, *callee);
        cell_join(walk, result, walk_callee(walk, &call));
    }
    walk->depth -= callees.count > 1;
    return result;
}

Sketch sketch_function(Arena *arena, FileSurveys *surveys, CXCursor function)
{
    Sketch sketch = {.function = function};
    Walk walk = {arena, surveys, &sketch, {.arena = arena}, .steps_left = MOST_STEPS};
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++) {
        CXCursor parameter = clang_Cursor_getArgument(function, (unsigned)i);
        CXType type = clang_getCursorType(parameter);
        Cell *cell = NEW(arena, Cell);
        if (type_is_integer(type) || type_is_real(type))
            cell->number = spread_symbol(arena, type, cursor_name(arena, parameter));
        else if (clang_getCanonicalType(type).kind != CXType_Record)
            (void)cell_target(arena, cell);
        PUSH(arena, sketch.parameters, cell);
    }
    Frame frame = {.function = function};
    walk_callee_body(&walk, &frame, sketch.parameters);
    sketch.result = cell_find(frame.result);
    for (unsigned i = 0; i < sketch.parameters.count; i++) {
        const Cell *variable =
            *declaration_slot(&frame.variables, clang_Cursor_getArgument(function, i));
        sketch.parameters.items[i]->is_state |=
            (variable && variable->is_state) ||
            (frame.has_inline_source && is_seed(arena, clang_Cursor_getArgument(function, i)));
    }
    return sketch;
}
