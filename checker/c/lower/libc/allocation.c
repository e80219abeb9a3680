/* Allocation, which always succeeds. */
#include <stdlib.h>
#include <string.h>

#include "c/lower/libc/models.h"

static const Value *fresh(Machine *machine, const Call *call, Term *bytes, bool is_zeroed)
{
    if (call->result->kind != CTYPE_POINTER)
        return refuse(machine, call->result, "a call to `%s`, which is not declared", call->name);
    return allocate(machine, call->result, bytes, is_zeroed);
}

/* The product of the integer arguments from `first` on, up to one that is no integer. */
static Term *size_from(Machine *machine, const Call *call, size_t first)
{
    Term *bytes = integer(machine, 1);
    for (size_t i = first;
         i < call->arguments.count && ctype_is_integer(call_argument(call, i)->type); i++)
        bytes = term_multiply(machine->terms, bytes, call_integer(machine, call, i));
    return bytes;
}

static const Value *null_if(Machine *machine, Term *condition, const Value *pointer)
{
    return value_if(machine, decide(machine, condition), value_zero(machine, pointer->type),
                    pointer);
}

static Term *is_empty(Machine *machine, Term *bytes)
{
    return term_equal(machine->terms, bytes, integer(machine, 0));
}

static const Value *run_malloc(Machine *machine, const Call *call)
{
    return fresh(machine, call, size_from(machine, call, 0),
                 string_ends_with(call->name, "calloc"));
}

/* Memory of which it is not known whether it has been cleared. */
static const Value *with_unknown_contents(Machine *machine, const Call *call, const Value *pointer)
{
    EACH(target, pointer->targets)
        if (target->kind == TARGET_OBJECT)
            target->object->unset_doubt =
                doubt_new(machine, "memory from `%s` that is not written", call->name);
    return pointer;
}

static const Value *run_wrapped_malloc(Machine *machine, const Call *call)
{
    return with_unknown_contents(machine, call, run_malloc(machine, call));
}

static const Value *run_aligned_alloc(Machine *machine, const Call *call)
{
    return fresh(machine, call, size_from(machine, call, 1), false);
}

static const Value *run_posix_memalign(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    const Value *out = call_argument(call, 0);
    Term *alignment = call_integer(machine, call, 1);
    bool is_valid = alignment->op == TERM_CONSTANT && wide_is_power_of_two(alignment->min) &&
                    alignment->min >= machine->program->types.pointer_size;
    if (!is_valid || out->type->target->kind != CTYPE_POINTER)
        return refuse(machine, call->result,
                      "`posix_memalign` with an alignment that may be wrong");
    store(machine, out,
          allocate(machine, out->type->target, call_integer(machine, call, 2), false));
    return call_result(machine, call, term_integer(terms, 0));
}

/* GLib gives NULL for no bytes. */
static const Value *run_g_malloc(Machine *machine, const Call *call)
{
    Term *bytes = size_from(machine, call, 0);
    return null_if(machine, is_empty(machine, bytes),
                   fresh(machine, call, bytes, strchr(call->name, '0')));
}

static const Value *run_gamut_alloc(Machine *machine, const Call *call)
{
    const Value *pointer = fresh(machine, call, call_integer(machine, call, 1), true);
    EACH(target, pointer->targets)
        if (target->kind == TARGET_OBJECT)
            target->object->is_never_freed = true;
    return pointer;
}

static const Value *run_alloca(Machine *machine, const Call *call)
{
    if (machine->frame->is_rolling)
        return refuse(machine, call->result, "`alloca` in a loop that is not unrolled");
    const Value *pointer = fresh(machine, call, call_integer(machine, call, 0), false);
    EACH(target, pointer->targets) {
        target->object->is_never_freed = true;
        PUSH(machine->arena, machine->frame->ended, target->object);
    }
    return pointer;
}

/* The argument that a number in `alloc_size` names, or NULL. */
static Term *size_argument(Machine *machine, const Call *call, unsigned long number)
{
    bool is_there = number >= 1 && number <= call->arguments.count;
    return is_there && ctype_is_integer(call_argument(call, number - 1)->type)
               ? call_integer(machine, call, number - 1)
               : NULL;
}

/* The attributes do not say whether the memory is cleared, so its contents are unknown. */
const Value *call_allocator(Machine *machine, const Call *call)
{
    static const char attribute[] = "alloc_size(";
    const char *text = routine_declaration(machine->program, call->routine);
    const char *numbers = strstr(text, attribute);
    if (call->routine->has_body || !numbers || !strstr(text, "((malloc))") ||
        call->result->kind != CTYPE_POINTER)
        return NULL;
    EACH(argument, call->arguments)
        if (!ctype_is_integer((*argument)->type))
            return NULL;

    char *rest = NULL;
    Term *size = size_argument(machine, call, strtoul(numbers + strlen(attribute), &rest, 10));
    Term *count = *rest == ',' ? size_argument(machine, call, strtoul(rest + 1, NULL, 10))
                               : integer(machine, 1);
    if (!size || !count)
        return NULL;
    return with_unknown_contents(
        machine, call,
        allocate(machine, call->result, term_multiply(machine->terms, size, count), false));
}

static const Value *run_free(Machine *machine, const Call *call)
{
    release(machine, call_argument(call, 0));
    return NULL;
}

static void copy_what_fits(Machine *machine, Elements to, Elements from)
{
    elements_write(machine, to, integer(machine, 0), from,
                   term_min(machine->terms, to.room, from.room));
}

static void copy_with_tail(Machine *machine, const Value *to, const Value *from, Member *tail)
{
    EACH(member, tail->owner->members) {
        const Value *source = pointer_member(machine, from, *member);
        const Value *target = pointer_member(machine, to, *member);
        if (*member == tail) {
            source = pointer_decay(machine, source);
            target = pointer_decay(machine, target);
        }
        copy_what_fits(machine, elements_at(machine, target), elements_at(machine, source));
    }
}

static void copy_contents(Machine *machine, const Value *to, const Value *from)
{
    if (machine_is_dead(machine))
        return;
    if (is_untyped(from) && from->targets.count == 1 && !from->targets.items[0].object->is_zeroed)
        return;
    Elements old = elements_at(machine, from);
    to = pointing_to(machine, to, old.type);
    Member *tail = ctype_is_record(old.type) ? ctype_flexible_member(old.type) : NULL;
    if (tail)
        copy_with_tail(machine, to, pointing_to(machine, from, old.type), tail);
    else
        copy_what_fits(machine, elements_at(machine, to), old);
}

/* As in glibc, a size of 0 frees the block and gives NULL. */
static const Value *run_realloc(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    const Value *old = call_argument(call, 0);
    Term *bytes = size_from(machine, call, 1);
    const Value *moved = fresh(machine, call, bytes, false);
    Term *has_old = term_not(terms, pointer_is_null(machine, old));

    State without_old = state_assuming(machine, term_not(terms, has_old));
    machine->state = state_assuming(machine, has_old);
    copy_contents(machine, moved, old);
    machine->state = state_join(machine, machine->state, without_old);
    release(machine, old);

    Term *frees = string_starts_with(call->name, "g_") ? truth(machine, true) : has_old;
    return null_if(machine, term_and(terms, frees, is_empty(machine, bytes)), moved);
}

const Model allocation_models[] = {
    {"malloc", "i", run_malloc},
    {"xmalloc", "i", run_wrapped_malloc},
    {"_test_malloc", "i??", run_malloc},
    {"calloc xcalloc", "ii", run_malloc},
    {"_test_calloc", "ii??", run_malloc},
    {"aligned_alloc memalign", "ii", run_aligned_alloc},
    {"posix_memalign", "pii", run_posix_memalign},
    {"g_malloc g_malloc0 g_try_malloc g_try_malloc0 g_slice_alloc g_slice_alloc0", "i",
     run_g_malloc},
    {"g_malloc_n g_malloc0_n", "ii", run_g_malloc},
    {"gamut_alloc", "?i", run_gamut_alloc},
    {"alloca", "i", run_alloca},
    {"realloc xrealloc g_realloc", "pi", run_realloc},
    {"reallocarray g_realloc_n", "pii", run_realloc},
    {"free g_free", "p", run_free},
    {"_test_free", "p??", run_free},
    {0},
};
