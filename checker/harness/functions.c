/* The functions at the end of the file, through which the executor calls and asks. For
 *
 *     covers result < faces;          on          int die(int faces)
 *
 * there are, with longer names,
 *
 *     long long f0(void **slots, void *self) { int faces = *slots[0]; *slots[1] = die(faces); ... }
 *     long long f1(void **slots, void *self) { int faces = *slots[0], result = *slots[1];
 *                                              return !!(result < faces); }
 */
#include <string.h>

#include "harness/builder.h"

#define SLOTS HARNESS_PREFIX "slots"
#define SIGNATURE "(void **" SLOTS ", void *" SELF ")"

/* A search stops at the first element that settles it. */
#define QUANTIFIER(name, is_all)                                                                   \
    "#define " name "(i, lo, hi, holds) ({ long long __gamut_end = (hi); for (i = (lo); "          \
    "i < __gamut_end && (holds) == " is_all "; i++); (i < __gamut_end) != " is_all "; })\n"

/* Clang spells a type with `typeof`, which is no keyword in ISO C before C23. */
// clang-format off
const char harness_opening[] =
    "\n\n"
    "#if __INCLUDE_LEVEL__ == 0\n"
    "#pragma clang diagnostic ignored \"-Weverything\"\n"
    "#undef result\n"
    "#undef typeof\n"
    "#define typeof __typeof__\n"
    QUANTIFIER(C_FORALL, "1")
    QUANTIFIER(C_EXISTS, "0")
    "long long " RAND_MAX_FUNCTION SIGNATURE " {\n"
    "#ifdef RAND_MAX\n"
    "return RAND_MAX;\n"
    "#elif defined __linux__\n"
    "return 0x7fffffff;\n"
    "#else\n"
    "return 0;\n"
    "#endif\n"
    "}\n";
// clang-format on

const char harness_closing[] = "#endif\n";

/* The comma operator drops qualifiers, and turns an array or a function into a pointer. */
const char *declare_local(Arena *arena, CXType type, const char *name)
{
    CXType element = clang_getArrayElementType(type);
    bool is_array = element.kind != CXType_Invalid;
    const char *spelling = take_string(arena, clang_getTypeSpelling(is_array ? element : type));
    if (is_array)
        return string_format(arena, "__typeof__(%s) *%s", spelling, name);
    return string_format(arena, "__typeof__(((void)0, *(__typeof__(%s) *)0)) %s", spelling, name);
}

static bool is_needed(const Builder *builder, size_t index, size_t count, CXCursor user)
{
    const Local *local = &builder->locals.items[index];
    bool is_cheap = local->slot != SIZE_MAX &&
                    builder->subject->slots.items[local->slot].type->size <= sizeof(uint64_t);
    bool is_used = is_cheap || clang_Cursor_isNull(user) || cursor_mentions(user, local->variable);
    for (size_t later = index + 1; later < count && !is_used; later++)
        is_used = builder->locals.items[later].initializer &&
                  cursor_mentions(builder->locals.items[later].variable, local->variable) &&
                  is_needed(builder, later, count, user);
    return is_used;
}

const char *add_function(Builder *builder, size_t locals, CXCursor user, const char *body)
{
    Text *text = builder->text;
    const char *name = string_format(builder->arena, HARNESS_PREFIX "at_%zu", text->size);
    text_format(text, "long long %s" SIGNATURE " {\n", name);
    for (size_t i = 0; i < locals; i++) {
        const Local *local = &builder->locals.items[i];
        text_add(text, local->declaration);
        if (!is_needed(builder, i, locals, user))
            text_add(text, ";\n");
        else if (local->initializer)
            text_format(text, " = %s;\n", local->initializer);
        else
            text_format(text, " = *(__typeof__(%s) *)" SLOTS "[%zu];\n", local->name, local->slot);
    }
    text_format(text, "%s\n}\n", body);
    return name;
}

/* A struct with a `const` member cannot be assigned. */
const char *store_in_slot(Builder *builder, size_t slot, const char *variable)
{
    DataKind kind = builder->subject->slots.items[slot].type->kind;
    if (kind > DATA_FLOAT && kind != DATA_POINTER)
        return string_format(builder->arena, "__builtin_memcpy(" SLOTS "[%zu], &%s, sizeof %s);",
                             slot, variable, variable);
    return string_format(builder->arena, "*(__typeof__(((void)0, %s)) *)" SLOTS "[%zu] = %s;",
                         variable, slot, variable);
}
