/* The system's random device, read as a stream:
 *
 *     FILE *device = fopen("/dev/urandom", "rb");
 *     fread(key, 1, sizeof key, device);          key[0], key[1], ... <- any byte
 *
 * Like an allocation, opening and reading it always succeed. */
#include <limits.h>

#include "c/lower/draws/draws.h"
#include "c/lower/libc/models.h"
#include "c/lower/machine/source.h"

static bool is_device(const Value *stream)
{
    return stream->kind == VALUE_POINTER && term_is_true(stream->is_known) &&
           stream->targets.count == 1 && stream->targets.items[0].is_device;
}

static const Value *open_device(Machine *machine, const Call *call)
{
    const char *path = constant_text(machine, call_argument(call, 0));
    const char *mode = constant_text(machine, call_argument(call, 1));
    if (!path || !mode || !name_is_among(path, "/dev/urandom /dev/random") ||
        !name_is_among(mode, "r rb re rbe") || call->result->kind != CTYPE_POINTER)
        return NULL;
    return value_pointer(machine, call->result, (Target){TARGET_OPAQUE, .is_device = true});
}

static const Value *read_device(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Term *size = call_integer(machine, call, 1), *count = call_integer(machine, call, 2);
    draw_bytes(machine, call->name, call_argument(call, 0), term_multiply(terms, size, count));
    return call_result(machine, call,
                       term_if(terms, as_boolean(terms, size), count, integer(machine, 0)));
}

/* The context that goes with such a function is only handed on. */
static bool is_buffer(const Value *pointer)
{
    EACH(target, pointer->targets)
        if (target->object && target->object->storage != STORAGE_THAWED)
            return true;
    return false;
}

/* `rng(context, buffer, size)`, in any order, fills the buffer. What it returns is a draw too. */
const Value *call_random_function(Machine *machine, const Call *call)
{
    static const char source[] = "a random function";
    Values buffers = {0}, sizes = {0};
    EACH(argument, call->arguments) {
        if ((*argument)->kind != VALUE_POINTER)
            PUSH(machine->scratch, sizes, *argument);
        else if (is_buffer(*argument))
            PUSH(machine->scratch, buffers, *argument);
        else
            use_source(machine, *argument);
    }
    if (buffers.count > 1 || sizes.count != buffers.count ||
        (call->result->kind != CTYPE_VOID && call->result->kind != CTYPE_INTEGER))
        return refuse(machine, call->result,
                      "a call to a function that `random` names, which is not plainly one for "
                      "random bytes or a number");
    if (buffers.count) {
        Term *size = integer_of(machine, sizes.items[0]);
        hazard(machine, term_less(machine->terms, size, integer(machine, 0)),
               "a call for a negative number of random bytes");
        draw_bytes(machine, source, buffers.items[0], size);
    }
    return call->result->kind == CTYPE_VOID ? value_unset(machine, call->result)
                                            : draw_object(machine, source, call->result);
}

const Value *call_device(Machine *machine, const Call *call)
{
    size_t count = call->arguments.count;
    if (count == 2 && string_equal(call->name, "fopen"))
        return open_device(machine, call);
    if (!count || !is_device(call_argument(call, count - 1)) || !ctype_is_integer(call->result))
        return NULL;
    if (count == 4 && string_equal(call->name, "fread"))
        return read_device(machine, call);
    if (count == 1 && name_is_among(call->name, "fgetc getc"))
        return call_result(machine, call,
                           draw_integer(machine, call->name, call->result, integer(machine, 0),
                                        integer(machine, UCHAR_MAX)));
    return string_equal(call->name, "fclose") ? call_result(machine, call, integer(machine, 0))
                                              : NULL;
}
