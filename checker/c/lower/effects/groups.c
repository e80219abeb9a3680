#include "c/lower/effects/groups.h"

bool is_known_by_spec(const Routine *routine)
{
    return routine->spec && (!routine->has_body || routine_is_trusted(routine));
}

bool routines_contain(Routines routines, const Routine *wanted)
{
    EACH(routine, routines)
        if (*routine == wanted)
            return true;
    return false;
}

static Routines callees_of(Lowering *lowering, Routine *routine)
{
    return is_known_by_spec(routine) ? (Routines){0} : routine_mentions(lowering->program, routine);
}

static void add_new(Arena *arena, Routines *found, Map *seen, Routines more)
{
    EACH(routine, more) {
        if (!map_get(seen, *routine))
            PUSH(arena, *found, *routine);
        map_put(seen, *routine, *routine);
    }
}

Routines routines_reached(Lowering *lowering, Arena *arena, Routines start, bool stops_at_specs)
{
    Routines found = {0};
    Map seen = {.arena = arena};
    add_new(arena, &found, &seen, start);
    for (size_t i = 0; i < found.count; i++)
        if (!stops_at_specs || !found.items[i]->spec)
            add_new(arena, &found, &seen, callees_of(lowering, found.items[i]));
    return found;
}

/* Tarjan's search, with a stack of its own since a chain of calls may be long. */
typedef struct Visit {
    Routine *routine;
    struct Visit *caller;
    size_t next;       /* of its callees */
    size_t place, low; /* among the open ones: its own, and the earliest that it leads back to */
} Visit;

typedef struct Search {
    Lowering *lowering;
    Arena *arena;
    Routines open; /* visited, and in no group yet */
    Map visits;
} Search;

static Visit *visit_new(Search *search, Routine *routine, Visit *caller)
{
    Visit *visit = NEW(search->arena, Visit);
    *visit = (Visit){routine, caller, 0, search->open.count, search->open.count};
    PUSH(search->arena, search->open, routine);
    map_put(&search->visits, routine, visit);
    return visit;
}

static void close_group(Search *search, size_t first)
{
    Lowering *lowering = search->lowering;
    Group *group = NEW(lowering->arena, Group);
    for (size_t i = first; i < search->open.count; i++) {
        PUSH(lowering->arena, group->members, search->open.items[i]);
        map_put(&lowering->groups, search->open.items[i], group);
    }
    search->open.count = first;
    EACH(member, group->members) {
        Routines callees = callees_of(lowering, *member);
        EACH(callee, callees) {
            Group *other = map_get(&lowering->groups, *callee);
            group->is_recursive |= other == group;
            if (other != group)
                PUSH(lowering->arena, group->callees, other);
        }
    }
}

/* Takes one step, and gives the visit to go on with. */
static Visit *advance(Search *search, Visit *visit)
{
    Routines callees = callees_of(search->lowering, visit->routine);
    if (visit->next < callees.count) {
        Routine *callee = callees.items[visit->next++];
        const Visit *earlier = map_get(&search->visits, callee);
        if (map_get(&search->lowering->groups, callee))
            return visit;
        if (!earlier)
            return visit_new(search, callee, visit);
        visit->low = earlier->place < visit->low ? earlier->place : visit->low;
        return visit;
    }
    if (visit->low == visit->place)
        close_group(search, visit->place);
    else if (visit->low < visit->caller->low)
        visit->caller->low = visit->low;
    return visit->caller;
}

Group *group_of(Lowering *lowering, Routine *routine)
{
    if (!map_get(&lowering->groups, routine)) {
        Arena *arena = arena_new();
        Search search = {lowering, arena, .visits = {.arena = arena}};
        for (Visit *visit = visit_new(&search, routine, NULL); visit;)
            visit = advance(&search, visit);
        arena_free(arena);
    }
    return map_get(&lowering->groups, routine);
}
