/* The store is a persistent trie from ids to cells, so a branch copies nothing and a join looks
 * only at what the branches have changed. */
#include "c/lower/machine/machine.h"

/* Six levels hold more objects than the work limit lets a function make. */
enum { BRANCH_BITS = 4, BRANCHES = 1 << BRANCH_BITS, LEVELS = 6 };

struct Store {
    union {
        const Store *branches[BRANCHES];
        const Cell *cells[BRANCHES]; /* at level 0 */
    };
};

static size_t branch_of(size_t id, int level)
{
    return (id >> (level * BRANCH_BITS)) % BRANCHES;
}

static const Store *branch_at(const Store *store, size_t branch)
{
    return store ? store->branches[branch] : NULL;
}

static const Cell *cell_at(const Store *store, size_t branch)
{
    return store ? store->cells[branch] : NULL;
}

static const Cell *find(const Store *store, const Object *object)
{
    for (int level = LEVELS - 1; level > 0; level--)
        store = branch_at(store, branch_of(object->id, level));
    return cell_at(store, branch_of(object->id, 0));
}

static Store *store_copy(Machine *machine, const Store *store)
{
    return store ? arena_copy(machine->scratch, store, 1, sizeof *store)
                 : NEW(machine->scratch, Store);
}

static Cell fresh_cell(Machine *machine, Object *object)
{
    Term *no = truth(machine, false);
    return (Cell){.object = object, .is_freed = no, .is_lost = no, .is_shared = no};
}

Cell cell_get(Machine *machine, const Store *store, Object *object)
{
    const Cell *cell = find(store, object);
    return cell ? *cell : fresh_cell(machine, object);
}

bool cell_exists(const Store *store, const Object *object)
{
    return find(store, object) != NULL;
}

void cell_put(Machine *machine, Cell cell)
{
    size_t id = cell.object->id;
    Store *node = store_copy(machine, machine->state.store);
    machine->state.store = node;
    for (int level = LEVELS - 1; level > 0; level--) {
        Store *below = store_copy(machine, node->branches[branch_of(id, level)]);
        node->branches[branch_of(id, level)] = below;
        node = below;
    }
    node->cells[branch_of(id, 0)] = arena_copy(machine->scratch, &cell, 1, sizeof cell);
}

Object *object_new(Machine *machine, Storage storage, CType *type, const Value *value)
{
    Object *object = NEW(machine->scratch, Object);
    bool is_on_demand = storage != STORAGE_LOCAL && storage != STORAGE_HEAP;
    *object = (Object){.id = machine->objects.count,
                       .storage = storage,
                       .type = type,
                       .initial = value,
                       .outlasts_branches = is_on_demand};
    budget_spend(&machine->lowering->work, 1);
    PUSH(machine->scratch, machine->objects, object);
    if (!is_on_demand)
        cell_put(machine, fresh_cell(machine, object));
    return object;
}

size_t object_age(const Object *object)
{
    while (object->parent)
        object = object->parent;
    bool is_static = object->storage == STORAGE_CONSTANT || object->storage == STORAGE_STATIC;
    return is_static ? 0 : object->id;
}

const Value *object_initial(Machine *machine, Object *object)
{
    if (!object->initial)
        object->initial = object->storage == STORAGE_THAWED ? thaw_referent(machine, object)
                                                            : value_unset(machine, object->type);
    return object->initial;
}

static const Value *cell_value(Machine *machine, const Cell *cell)
{
    return cell->value ? cell->value : object_initial(machine, cell->object);
}

const Value *object_value(Machine *machine, Object *object)
{
    Cell cell = cell_get(machine, machine->state.store, object);
    return cell_value(machine, &cell);
}

void object_set(Machine *machine, Object *object, const Value *value)
{
    Cell cell = cell_get(machine, machine->state.store, object);
    cell.value = value;
    cell_put(machine, cell);
}

/* An object that only one of the branches has made is as that branch leaves it. */
static const Cell *cell_if(Machine *machine, Term *condition, const Cell *then,
                           const Cell *otherwise)
{
    if (then == otherwise)
        return then;
    const Cell *either = then ? then : otherwise;
    if ((!then || !otherwise) && !either->object->outlasts_branches)
        return either;
    Terms *terms = machine->terms;
    Cell fresh = fresh_cell(machine, either->object), merged = fresh;
    then = then ? then : &fresh;
    otherwise = otherwise ? otherwise : &fresh;
    if (then->value || otherwise->value)
        merged.value =
            value_if(machine, condition, cell_value(machine, then), cell_value(machine, otherwise));
    merged.is_freed = term_if(terms, condition, then->is_freed, otherwise->is_freed);
    merged.is_lost = term_if(terms, condition, then->is_lost, otherwise->is_lost);
    merged.is_shared = term_if(terms, condition, then->is_shared, otherwise->is_shared);
    return arena_copy(machine->scratch, &merged, 1, sizeof merged);
}

static const Store *merge(Machine *machine, Term *condition, const Store *then,
                          const Store *otherwise, int level)
{
    if (then == otherwise)
        return then;
    Store *merged = NEW(machine->scratch, Store);
    for (size_t i = 0; i < BRANCHES; i++) {
        if (level)
            merged->branches[i] =
                merge(machine, condition, branch_at(then, i), branch_at(otherwise, i), level - 1);
        else
            merged->cells[i] = cell_if(machine, condition, cell_at(then, i), cell_at(otherwise, i));
    }
    return merged;
}

const Store *store_if(Machine *machine, Term *condition, const Store *then, const Store *otherwise)
{
    return merge(machine, condition, then, otherwise, LEVELS - 1);
}

static void add_changes(Machine *machine, Cells *changes, const Store *before, const Store *after,
                        int level)
{
    for (size_t i = 0; i < BRANCHES && after && before != after; i++) {
        if (level)
            add_changes(machine, changes, branch_at(before, i), after->branches[i], level - 1);
        else if (after->cells[i] && after->cells[i] != cell_at(before, i))
            PUSH(machine->scratch, *changes, *after->cells[i]);
    }
}

Cells store_changes(Machine *machine, const Store *before, const Store *after)
{
    Cells changes = {0};
    add_changes(machine, &changes, before, after, LEVELS - 1);
    return changes;
}
