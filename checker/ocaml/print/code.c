#include "ocaml/print/code.h"

#include <ctype.h>

MlCode ml_code(Arena *arena, MlLevel level, const char *format, ...)
{
    Text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    return (MlCode){level, text_string(&text)};
}

const char *ml_code_at(Arena *arena, MlCode code, MlLevel level)
{
    return code.level < level ? string_format(arena, "(%s)", code.text) : code.text;
}

MlCode ml_code_integer(Arena *arena, Wide number)
{
    return (MlCode){number < 0 ? ML_LEVEL_NEGATE : ML_LEVEL_ATOM, wide_decimal(arena, number)};
}

MlCode ml_code_binary(Arena *arena, MlCode left, const char *symbol, MlLevel level, MlCode right)
{
    bool is_associative = level == ML_LEVEL_OR || level == ML_LEVEL_AND;
    bool groups_left = is_associative || level == ML_LEVEL_ADD || level == ML_LEVEL_MULTIPLY;
    bool groups_right = is_associative || level == ML_LEVEL_CONS;
    return ml_code(arena, level, "%s %s %s", ml_code_at(arena, left, level + !groups_left), symbol,
                   ml_code_at(arena, right, level + !groups_right));
}

MlCode ml_code_not(Arena *arena, MlCode operand)
{
    return ml_code(arena, ML_LEVEL_APPLY, "not %s", ml_code_at(arena, operand, ML_LEVEL_ATOM));
}

static bool is_unit(const Type *type)
{
    return type->kind == TYPE_DATA && string_equal(type->constructors.items[0]->name, "()");
}

/* A function with no origin is one that a patch defines. */
MlCode ml_code_call(Arena *arena, const Function *function, MlCodes arguments)
{
    const MlFunction *origin = ml_function(function);
    bool is_operator = function->name[0] != '_' && !isalpha((unsigned char)function->name[0]);
    Text text = {.arena = arena};
    text_format(&text, is_operator ? "( %s )" : "%s", function->name);
    size_t count = origin ? origin->signature.count - 1 : arguments.count, next = 0;
    for (size_t i = 0; i < count; i++)
        text_format(&text, " %s",
                    origin && is_unit(origin->signature.items[i])
                        ? "()"
                        : ml_code_at(arena, arguments.items[next++], ML_LEVEL_ATOM));
    if (!origin && count == 0)
        text_add(&text, " ()");
    return (MlCode){origin && count == 0 ? ML_LEVEL_ATOM : ML_LEVEL_APPLY, text_string(&text)};
}

static MlForm form_of(const Constructor *constructor)
{
    return ((const MlConstructor *)constructor->origin)->declaration->form;
}

/* A list that ends in `[]` is written in brackets. */
static MlCode cons(Arena *arena, MlCode head, MlCode tail)
{
    if (tail.level != ML_LEVEL_ATOM || tail.text[0] != '[')
        return ml_code_binary(arena, head, "::", ML_LEVEL_CONS, tail);
    const char *first = ml_code_at(arena, head, ML_LEVEL_OR);
    return string_equal(tail.text, "[]")
               ? ml_code(arena, ML_LEVEL_ATOM, "[%s]", first)
               : ml_code(arena, ML_LEVEL_ATOM, "[%s; %s", first, tail.text + 1);
}

MlCode ml_code_construct(Arena *arena, const Constructor *constructor, MlCodes fields)
{
    MlForm form = form_of(constructor);
    if (fields.count == 0)
        return (MlCode){ML_LEVEL_ATOM, constructor->name};
    if (string_equal(constructor->name, "::"))
        return cons(arena, fields.items[0], fields.items[1]);
    if (form == ML_FORM_VARIANT && fields.count == 1)
        return ml_code(arena, ML_LEVEL_APPLY, "%s %s", constructor->name,
                       ml_code_at(arena, fields.items[0], ML_LEVEL_ATOM));
    Strings parts = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const char *part = ml_code_at(arena, fields.items[i], ML_LEVEL_OR);
        const char *label = constructor->fields.items[i]->name;
        PUSH(arena, parts,
             form == ML_FORM_RECORD ? string_format(arena, "%s = %s", label, part) : part);
    }
    if (form == ML_FORM_RECORD)
        return ml_code(arena, ML_LEVEL_ATOM, "{ %s }", string_join(arena, parts, "; "));
    if (form == ML_FORM_TUPLE)
        return ml_code(arena, ML_LEVEL_ATOM, "(%s)", string_join(arena, parts, ", "));
    return ml_code(arena, ML_LEVEL_APPLY, "%s (%s)", constructor->name,
                   string_join(arena, parts, ", "));
}

const char *ml_pattern_text(Arena *arena, const Constructor *constructor, const char *const *names)
{
    MlCodes fields = {0};
    bool has_name = false;
    for (size_t i = 0; i < constructor->fields.count; i++) {
        const char *name = names ? names[i] : NULL;
        has_name = has_name || name;
        PUSH(arena, fields, (MlCode){ML_LEVEL_ATOM, name ? name : "_"});
    }
    if (!has_name && fields.count > 1 && isupper((unsigned char)constructor->name[0]))
        return string_format(arena, "%s _", constructor->name);
    return ml_code_construct(arena, constructor, fields).text;
}

MlCode ml_code_is(Arena *arena, const Constructor *constructor, MlCode value, bool is_negated)
{
    const Type *type = constructor->type;
    if (constructor->fields.count > 0 && type->constructors.count == 2) {
        constructor = type->constructors.items[1 - constructor->index];
        is_negated = !is_negated;
    }
    if (constructor->fields.count == 0)
        return ml_code_binary(arena, value, is_negated ? "<>" : "=", ML_LEVEL_COMPARE,
                              (MlCode){ML_LEVEL_ATOM, constructor->name});
    return ml_code(arena, ML_LEVEL_ATOM, "(match %s with %s -> %s | _ -> %s)", value.text,
                   ml_pattern_text(arena, constructor, NULL), is_negated ? "false" : "true",
                   is_negated ? "true" : "false");
}

MlCode ml_code_field(Arena *arena, const Field *field, MlCode value)
{
    const Constructor *constructor = field->constructor;
    const char *whole = ml_code_at(arena, value, ML_LEVEL_ATOM);
    if (form_of(constructor) == ML_FORM_RECORD)
        return ml_code(arena, ML_LEVEL_ATOM, "%s.%s", whole, field->name);
    if (form_of(constructor) == ML_FORM_TUPLE && constructor->fields.count == 2)
        return ml_code(arena, ML_LEVEL_APPLY, "%s %s", field->index ? "snd" : "fst", whole);
    const char **names = NEW_ARRAY(arena, const char *, constructor->fields.count);
    names[field->index] = "x";
    return ml_code(arena, ML_LEVEL_ATOM, "(match %s with %s -> x%s)", value.text,
                   ml_pattern_text(arena, constructor, names),
                   type_is_record(constructor->type) ? "" : " | _ -> Err");
}
