/* sprintf and snprintf. With a format that is not modelled, what they write is unknown. */
#include <string.h>

#include "c/lower/libc/scan.h"

enum { MAX_FORMAT_SIZE = 1024, MAX_WIDTH = 256 };

/* conversion = "%" {"0" | "-"} [width] ["." (precision | "*")] [size] letter */
typedef struct Conversion {
    bool pads_with_zeros, pads_right;
    Wide width;
    Term *precision; /* or NULL */
    Wide size;       /* of the integer, if `h` or `hh` cuts it; else 0 */
    bool is_long;
    char letter;
} Conversion;

typedef struct Output {
    Machine *machine;
    const Call *call;
    const char *format; /* what is left of it */
    size_t next;        /* the next argument */
    CType *character;
    const Array *text;
    Term *length;
    VECTOR(Reading) strings;
} Output;

static const Value *character(const Output *output, Term *code)
{
    const CType *type = output->character;
    return value_scalar(output->machine, output->character,
                        term_wrap(output->machine->terms, code, type->min, type->max));
}

static void add_part(Output *output, const Array *source, Term *from, Term *count)
{
    if (term_is_constant(count, 0))
        return;
    output->text = array_copy(output->machine, output->text, output->length, source, from, count);
    output->length = term_add(output->machine->terms, output->length, count);
}

static void add_repeated(Output *output, Term *code, Term *count)
{
    Machine *machine = output->machine;
    add_part(output, array_fill(machine, output->character, count, character(output, code)),
             integer(machine, 0), count);
}

/* Adds what a field of `length` characters lacks to its width. */
static void add_padding(Output *output, const Conversion *conversion, char filler, Term *length)
{
    Machine *machine = output->machine;
    Term *width = integer(machine, conversion->width);
    Term *is_full = decide(machine, term_at_most(machine->terms, width, length));
    if (conversion->width)
        add_repeated(output, integer(machine, filler),
                     term_if(machine->terms, is_full, integer(machine, 0),
                             term_subtract(machine->terms, width, length)));
}

static void add_field(Output *output, const Conversion *conversion, const Array *source, Term *from,
                      Term *count)
{
    if (!conversion->pads_right)
        add_padding(output, conversion, ' ', count);
    add_part(output, source, from, count);
    if (conversion->pads_right)
        add_padding(output, conversion, ' ', count);
}

/* The next argument if it is known and of this kind, or else NULL. */
static const Value *next_argument(Output *output, ValueKind kind)
{
    if (output->next >= output->call->arguments.count)
        return NULL;
    const Value *value = call_argument(output->call, output->next++);
    bool fits = value->kind == kind && (kind == VALUE_POINTER || ctype_is_integer(value->type));
    return fits && term_is_true(value->is_known) ? value : NULL;
}

static Term *digit_code(Terms *terms, Term *digit, char letter)
{
    Term *is_decimal = term_at_most(terms, digit, term_integer(terms, 9));
    return term_if(terms, is_decimal, term_offset(terms, digit, '0'),
                   term_offset(terms, digit, (letter == 'X' ? 'A' : 'a') - 10));
}

/* The digits stand at the end of a row of zeros, and the sign before as many as are shown. */
static void add_integer(Output *output, const Conversion *conversion, Term *number)
{
    Machine *machine = output->machine;
    Terms *terms = machine->terms;
    Wide base = strchr("xX", conversion->letter) ? 16 : 10;
    base = conversion->letter == 'o' ? 8 : base;
    Term *is_negative = decide(machine, term_less(terms, number, integer(machine, 0)));
    Term *magnitude = term_if(terms, is_negative, term_negate(terms, number), number);
    Term *sign = as_integer(terms, is_negative), *shown = integer(machine, 1);

    TermList digits = {0};
    for (Wide weight = 1; weight <= UINT64_MAX; weight *= base) {
        Term *reaches = decide(machine, term_at_most(terms, integer(machine, weight), magnitude));
        if (digits.count && term_is_false(reaches))
            break;
        Term *above = term_quotient(terms, magnitude, integer(machine, weight));
        PUSH(machine->arena, digits, term_remainder(terms, above, integer(machine, base)));
        shown = term_if(terms, reaches, integer(machine, (Wide)digits.count), shown);
    }
    if (conversion->precision)
        shown = term_max(terms,
                         term_if(terms, as_boolean(terms, magnitude), shown, integer(machine, 0)),
                         conversion->precision);
    else if (conversion->pads_with_zeros && !conversion->pads_right)
        shown =
            term_max(terms, shown, term_subtract(terms, integer(machine, conversion->width), sign));

    Values row = {0};
    for (size_t i = (size_t)shown->max + 1; i-- > 0;) {
        Term *code = i < digits.count ? digit_code(terms, digits.items[i], conversion->letter)
                                      : integer(machine, '0');
        Term *is_sign =
            term_and(terms, is_negative, term_equal(terms, shown, integer(machine, (Wide)i)));
        PUSH(machine->arena, row,
             character(output, term_if(terms, is_sign, integer(machine, '-'), code)));
    }
    Term *count = term_add(terms, shown, sign);
    add_field(output, conversion, array_items(machine, output->character, row),
              term_subtract(terms, integer(machine, (Wide)row.count), count), count);
}

/* An argument of another size than the conversion asks for is not modelled. */
static bool convert_integer(Output *output, const Conversion *conversion)
{
    Machine *machine = output->machine;
    const Value *value = next_argument(output, VALUE_SCALAR);
    Wide int_size = machine->program->int_type->size;
    if (!value || (conversion->precision && conversion->precision->max > MAX_WIDTH) ||
        (value->type->size != int_size) > conversion->is_long ||
        (conversion->is_long && value->type->size < machine->program->types.pointer_size))
        return false;
    Term *number = integer_of(machine, value), *one = integer(machine, 1);
    if (conversion->letter == 'c') {
        add_field(output, conversion,
                  array_of_one(machine, output->character, character(output, number)),
                  integer(machine, 0), one);
        return !conversion->is_long;
    }
    Wide span = wide_power(8 * (unsigned)(conversion->size ? conversion->size : value->type->size));
    Wide min = strchr("di", conversion->letter) ? -span / 2 : 0;
    add_integer(output, conversion, term_wrap(machine->terms, number, min, min + span - 1));
    return true;
}

static bool convert_string(Output *output, const Conversion *conversion)
{
    Machine *machine = output->machine;
    const Value *pointer = next_argument(output, VALUE_POINTER);
    if (!pointer || conversion->is_long)
        return false;
    hazard(machine, pointer_is_null(machine, pointer), "a null pointer for `%%s`");
    Elements string = characters_at(machine, output->call, output->next - 1);
    Term *length = conversion->precision
                       ? string_length_within(machine, string, conversion->precision)
                       : view_string_length(machine, string.view);
    PUSH(machine->arena, output->strings, (Reading){string, length, conversion->precision});
    if (!machine_is_dead(machine))
        add_field(output, conversion, string.view.array, string.view.offset, length);
    return true;
}

static bool accept(Output *output, const char *letters)
{
    bool is_there = *output->format && strchr(letters, *output->format);
    output->format += is_there;
    return is_there;
}

static Wide read_number(Output *output)
{
    Wide number = 0;
    while (number <= MAX_FORMAT_SIZE && accept(output, "0123456789"))
        number = number * 10 + (output->format[-1] - '0');
    return number;
}

/* NULL if an argument gives it, which may be negative. */
static Term *read_precision(Output *output)
{
    Machine *machine = output->machine;
    if (!accept(output, "*"))
        return integer(machine, read_number(output));
    const Value *value = next_argument(output, VALUE_SCALAR);
    Term *precision = value ? integer_of(machine, value) : integer(machine, -1);
    Term *is_given = decide(machine, term_at_most(machine->terms, integer(machine, 0), precision));
    return term_is_true(is_given) ? precision : NULL;
}

static bool convert_next(Output *output)
{
    Conversion conversion = {0};
    while (accept(output, "0-"))
        *(output->format[-1] == '0' ? &conversion.pads_with_zeros : &conversion.pads_right) = true;
    conversion.width = read_number(output);
    if (accept(output, ".")) {
        conversion.precision = read_precision(output);
        if (!conversion.precision)
            return false;
    }
    if (accept(output, "h"))
        conversion.size = accept(output, "h") ? 1 : 2;
    while (accept(output, "lzjt"))
        conversion.is_long = true;
    conversion.letter = *output->format;
    if (conversion.width > MAX_WIDTH)
        return false;
    if (accept(output, "diuxXoc"))
        return convert_integer(output, &conversion);
    return accept(output, "s") && convert_string(output, &conversion);
}

static bool run_format(Output *output)
{
    Machine *machine = output->machine;
    while (*output->format && !machine_is_dead(machine)) {
        if (accept(output, "%") && *output->format != '%') {
            if (!convert_next(output))
                return false;
        } else {
            add_repeated(output, integer(machine, *output->format++), integer(machine, 1));
        }
    }
    return true;
}

/* The string if it is the same in every run, or else NULL. */
static const char *constant_string(Machine *machine, Elements string)
{
    Text text = {.arena = machine->arena};
    while (text.size < MAX_FORMAT_SIZE && (Wide)text.size < string.room->min) {
        const Value *value = elements_get(machine, string, integer(machine, (Wide)text.size));
        if (!term_is_true(value->is_set) || !term_is_true(value->is_known) ||
            value->term->op != TERM_CONSTANT)
            return NULL;
        if (!value->term->min)
            return text_string(&text);
        text_add_bytes(&text, &(char){(char)value->term->min}, 1);
    }
    return NULL;
}

const char *constant_text(Machine *machine, const Value *pointer)
{
    const Target *target = pointer->targets.count == 1 ? pointer->targets.items : NULL;
    if (!target || !term_is_true(pointer->is_known) || !target->object || !target->object->type ||
        target->object->storage == STORAGE_THAWED || !target->selector ||
        !target->selector->index || !target_type(target)->is_character)
        return NULL;
    return constant_string(machine, elements_at(machine, pointer));
}

static void write_unknown(Machine *machine, const Call *call, Elements to, Term *size)
{
    const Remark *doubt = doubt_new(machine, "what `%s` writes for this format", call->name);
    elements_fill(machine, to, integer(machine, 0), value_unknown(machine, to.type, doubt),
                  size ? term_min(machine->terms, size, to.room) : to.room);
}

static void write_text(Machine *machine, const Output *output, Elements to, Term *size)
{
    Terms *terms = machine->terms;
    Term *length = output->length, *zero = integer(machine, 0);
    if (size)
        length = term_if(terms, decide(machine, term_less(terms, length, size)), length,
                         term_offset(terms, size, -1));
    EACH(string, output->strings)
        check_apart(machine, output->call, to, term_offset(terms, length, 1), *string);
    Elements text = {.view = {output->text, zero, NULL}, .type = to.type};
    write_string(machine, to, zero, text, length, integer(machine, 1));
}

/* `size` is NULL for sprintf. With a size of 0 the text is only measured. */
static const Value *print(Machine *machine, const Call *call, Term *size)
{
    bool writes = !size || !term_is_constant(size, 0);
    size_t format = size ? 2 : 1;
    Elements to =
        writes ? characters_at(machine, call, 0) : (Elements){.type = machine->program->char_type};
    Output output = {
        machine,    call,    constant_string(machine, characters_at(machine, call, format)),
        format + 1, to.type, .length = integer(machine, 0)};
    output.text = array_fill(machine, to.type, integer(machine, MAX_SEQUENCE_LENGTH),
                             value_zero(machine, to.type));
    bool is_modelled = output.format && run_format(&output);
    if (writes && is_modelled)
        write_text(machine, &output, to, size);
    else if (writes)
        write_unknown(machine, call, to, size);
    if (!is_modelled)
        check_printed(machine, call, format + 1);
    return is_modelled ? call_result(machine, call, output.length) : unknown_result(machine, call);
}

const Value *run_unknown_text(Machine *machine, const Call *call)
{
    write_unknown(machine, call, characters_at(machine, call, 0), NULL);
    return unknown_result(machine, call);
}

static const Value *run_sprintf(Machine *machine, const Call *call)
{
    return print(machine, call, NULL);
}

static const Value *measure(Machine *machine, const void *call)
{
    return print(machine, call, integer(machine, 0));
}

static const Value *print_within(Machine *machine, const void *call)
{
    return print(machine, call, call_integer(machine, call, 1));
}

static const Value *run_snprintf(Machine *machine, const Call *call)
{
    return run_either(machine, as_boolean(machine->terms, call_integer(machine, call, 1)),
                      print_within, measure, call);
}

const Model format_models[] = {
    {"sprintf", "pp*", run_sprintf},
    {"snprintf g_snprintf", "pip*", run_snprintf},
    {0},
};
