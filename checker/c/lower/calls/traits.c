/* What can be told of a function from the names in it. */
#include "c/lower/calls/procedure.h"

/* No standard reserves these names, so a program may use them for anything. */
static bool is_lookalike(const Routine *routine)
{
    static const char names[] =
        "warn warnx vwarn vwarnx syslog vsyslog print_message print_error _fail";
    if (routine->is_in_system_header || !name_is_among(routine->name, names))
        return false;
    CXFile file = NULL;
    clang_getFileLocation(clang_getCursorLocation(routine->cursor), &file, NULL, NULL, NULL);
    CXString path = clang_getFileName(file);
    bool is_cmocka = file && string_ends_with(clang_getCString(path), "cmocka.h");
    clang_disposeString(path);
    return !is_cmocka;
}

/* A body in a system header is the library's own if it stands in for an external function, as
 * glibc's `atoi` does, or has a reserved name. */
bool is_library(const Routine *routine)
{
    if (routine->spec || routine->is_renamed || routine->absence || is_lookalike(routine))
        return false;
    return !routine->has_body ||
           (routine->is_in_system_header &&
            (routine->is_external || string_starts_with(routine->name, "__")));
}

bool is_known_by_spec(const Routine *routine)
{
    return routine->spec && (!routine->has_body || routine->spec->spec->is_trusted);
}

static void add_new(Arena *arena, Routines *found, Map *seen, Routines more)
{
    EACH(routine, more) {
        if (!map_get(seen, *routine))
            PUSH(arena, *found, *routine);
        map_put(seen, *routine, *routine);
    }
}

Routines routines_reached(Lowering *lowering, Routines start, bool stops_at_specs)
{
    Routines found = {0};
    Map seen = {.arena = lowering->arena};
    add_new(lowering->arena, &found, &seen, start);
    for (size_t i = 0; i < found.count; i++) {
        Routine *routine = found.items[i];
        if (!is_known_by_spec(routine) && !(stops_at_specs && routine->spec))
            add_new(lowering->arena, &found, &seen, routine_mentions(lowering->program, routine));
    }
    return found;
}

static bool routines_contain(Routines routines, const Routine *wanted)
{
    EACH(routine, routines)
        if (*routine == wanted)
            return true;
    return false;
}

static bool check_arithmetic(Node *node, void *is_arithmetic)
{
    bool is_plain = node->type->kind != CTYPE_POINTER && node->kind != NODE_LOOP &&
                    node->kind != NODE_REFUSED && node->kind != NODE_HOLE &&
                    (node->kind != NODE_VARIABLE || !node->variable->is_static);
    return *(bool *)is_arithmetic &= is_plain;
}

/* A run would not get to a cast that follows a test of the pointer, while its type is not known. */
static CType *first_cast(Lowering *lowering, Routine *routine, const Variable *parameter)
{
    if (parameter->type->kind != CTYPE_POINTER || parameter->type->target->kind != CTYPE_VOID)
        return NULL;
    Nodes casts =
        node_collect(lowering->arena, routine_body(lowering->program, routine), NODE_CAST);
    EACH(cast, casts) {
        const Node *operand = node_child(*cast, 0);
        CType *type = (*cast)->type;
        if (operand->kind == NODE_VARIABLE && operand->variable == parameter &&
            type->kind == CTYPE_POINTER && type->target->kind != CTYPE_VOID)
            return type->target;
    }
    return NULL;
}

Traits *traits_of(Lowering *lowering, Routine *routine)
{
    Traits *traits = map_get(&lowering->traits, routine);
    if (traits)
        return traits;
    traits = NEW(lowering->arena, Traits);
    traits->habits = NEW_ARRAY(lowering->arena, Habits, routine->parameters.count);
    map_put(&lowering->traits, routine, traits);
    if (is_known_by_spec(routine))
        return traits;

    for (size_t i = 0; i < routine->parameters.count; i++)
        traits->habits[i].referent = first_cast(lowering, routine, routine->parameters.items[i]);
    Routines mentioned = routine_mentions(lowering->program, routine);
    Routines reached = routines_reached(lowering, mentioned, false);
    traits->is_recursive = routines_contain(reached, routine);
    traits->is_unspecified_recursive =
        traits->is_recursive &&
        routines_contain(routines_reached(lowering, mentioned, true), routine);
    traits->is_arithmetic = ctype_is_integer(routine->result);
    node_walk(routine_body(lowering->program, routine), check_arithmetic, &traits->is_arithmetic);
    return traits;
}
