#include "ocaml/context.h"

#include <stdint.h>
#include <string.h>

/* The names that share a hash. */
typedef struct Name {
    const char *text;
    size_t size;
    struct Name *next;
} Name;

MlContext *ml_context_new(Arena *arena)
{
    MlContext *context = NEW(arena, MlContext);
    context->arena = arena;
    context->names.arena = arena;
    return context;
}

/* FNV-1a, as a key that is never NULL. */
static const void *hash_key(const char *bytes, size_t size)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001b3U;
    return (const void *)(uintptr_t)(hash | 1); // NOLINT(performance-no-int-to-ptr)
}

const char *ml_intern(MlContext *context, const char *bytes, size_t size)
{
    const void *key = hash_key(bytes, size);
    Name *first = map_get(&context->names, key);
    for (const Name *name = first; name; name = name->next)
        if (name->size == size && memcmp(name->text, bytes, size) == 0)
            return name->text;
    Name *name = NEW(context->arena, Name);
    *name = (Name){string_slice(context->arena, bytes, size), size, first};
    map_put(&context->names, key, name);
    return name->text;
}

const char *ml_name(MlContext *context, const char *name)
{
    return ml_intern(context, name, strlen(name));
}

bool ml_attempt(MlContext *context, void (*work)(void *), void *argument)
{
    jmp_buf escape;
    jmp_buf *const outer = context->escape;
    const unsigned depth = context->depth;
    if (setjmp(escape)) {
        context->escape = outer;
        context->depth = depth;
        return false;
    }
    context->escape = &escape;
    work(argument);
    context->escape = outer;
    return true;
}

void ml_raise(MlContext *context, MlFault fault)
{
    context->fault = fault;
    longjmp(*context->escape, 1);
}

void ml_invalid(MlContext *context, Place place, const char *format, ...)
{
    Text message = {.arena = context->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    ml_raise(context, (MlFault){false, {place, text_string(&message)}});
}

void ml_unsupported(MlContext *context, Place place, const char *format, ...)
{
    Text construct = {.arena = context->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&construct, format, arguments);
    va_end(arguments);
    ml_raise(context, (MlFault){true, {place, text_string(&construct)}});
}

void ml_warn(MlContext *context, Place place, const char *message)
{
    PUSH(context->arena, context->warnings, (Remark){place, message});
}

void ml_too_deep(MlContext *context, Place place)
{
    ml_unsupported(context, place, "nesting deeper than the limit of %d levels", ML_MAX_NESTING);
}

void ml_descend(MlContext *context, Place place)
{
    if (++context->depth > ML_MAX_NESTING)
        ml_too_deep(context, place);
}

void ml_ascend(MlContext *context)
{
    context->depth--;
}
