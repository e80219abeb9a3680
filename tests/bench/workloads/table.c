/* A hash table with open addressing and tombstones, held against the script that fills it. */
#include CASES

#include "workload.h"

enum { FIRST_CAPACITY = 4, ABSENT = -1 };

enum state { EMPTY, FULL, REMOVED };

struct slot {
    enum state state;
    int key, value;
};

struct table {
    struct slot *slots;
    int capacity, used, count;
};

/* The slot that has the key, or else the one that would take it. */
static struct slot *find(const struct table *t, int key)
{
    struct slot *vacant = NULL;
    for (int i = key % t->capacity;; i = (i + 1) % t->capacity) {
        struct slot *slot = &t->slots[i];
        bool is_empty = slot->state == EMPTY || (slot->key == 0 && BUG(zero_marks_empty_slot));
        if (is_empty || (slot->state == REMOVED && BUG(search_stops_at_tombstone)))
            return vacant ? vacant : slot;
        if (slot->state == FULL && slot->key == key)
            return slot;
        vacant = !vacant && slot->state == REMOVED ? slot : vacant;
    }
}

static void grow(gamut_source *src, struct table *t)
{
    struct table old = *t;
    t->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    t->slots = gamut_alloc(src, (size_t)t->capacity * sizeof *t->slots);
    t->used = 0;
    for (int i = 0; i < old.capacity - BUG(growth_skips_last_slot); i++)
        if (old.slots[i].state == FULL ||
            (old.slots[i].state == REMOVED && BUG(growth_revives_tombstones))) {
            *find(t, old.slots[i].key) = (struct slot){FULL, old.slots[i].key, old.slots[i].value};
            t->used++;
        }
}

static void put(gamut_source *src, struct table *t, int key, int value)
{
    if (4 * (t->used + 1) > 3 * t->capacity)
        grow(src, t);
    struct slot *slot = find(t, key);
    t->used += slot->state == EMPTY;
    t->count += slot->state != FULL || BUG(update_counts_twice);
    *slot = (struct slot){FULL, key, value};
}

static int get(const struct table *t, int key)
{
    const struct slot *slot = find(t, key);
    return slot->state == FULL && (slot->key != 0 || !BUG(zero_marks_empty_slot)) ? slot->value
                                                                                  : ABSENT;
}

static void erase(struct table *t, int key)
{
    struct slot *slot = find(t, key);
    if (slot->state != FULL)
        return;
    slot->state = BUG(removal_leaves_no_tombstone) ? EMPTY : REMOVED;
    t->count--;
}

/* The number of the last of `count` steps that has put the key, or ABSENT. */
static int expected(const struct step *steps, int count, int key)
{
    for (int i = count - 1; i >= 0; i--)
        if (steps[i].key == key && steps[i].action != GET)
            return steps[i].action == PUT ? i : ABSENT;
    return ABSENT;
}

bool property(gamut_source *src)
{
    struct step steps[LONGEST_SCRIPT];
    int count = any_script(src, steps), present = 0;
    struct table t = {0};
    grow(src, &t);
    for (int i = 0; i < count; i++) {
        if (steps[i].action == PUT)
            put(src, &t, steps[i].key, i);
        else if (steps[i].action == REMOVE)
            erase(&t, steps[i].key);
        else if (get(&t, steps[i].key) != expected(steps, i, steps[i].key))
            return false;
    }
    for (int i = 0; i < count; i++) {
        if (get(&t, steps[i].key) != expected(steps, count, steps[i].key))
            return false;
        present += expected(steps, count, steps[i].key) == i;
    }
    return present == t.count;
}
