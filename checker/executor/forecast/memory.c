/* Abstract memory. A load gives what is there now, unless a store is sure to have replaced that,
 * and the value of each store that may reach it. */
#include "executor/forecast/forecast.h"

enum { MOST_COPIES = 4, LONGEST_SCAN = 256, SURE_STORES = 64 };

static uint64_t area_for(Forecast *forecast, Area area)
{
    size_t index = 0;
    while (index < forecast->areas.count && forecast->areas.items[index].key != area.key)
        index++;
    forecast->has_failed |= index == MOST_AREAS;
    if (index == forecast->areas.count && index < MOST_AREAS)
        PUSH(forecast->arena, forecast->areas, area);
    return (uint64_t)1 << index % MOST_AREAS;
}

uint64_t forecast_area(Forecast *forecast, Object *object)
{
    return area_for(forecast, (Area){object, object});
}

Guess forecast_allocate(Forecast *forecast, const Instruction *instruction)
{
    return (Guess){.areas = area_for(forecast, (Area){.key = instruction})};
}

static Guess any_word(uint64_t areas, unsigned width)
{
    return (Guess){interval_full(width), areas, .is_wild = true};
}

/* A global that the run has not touched is as it starts. */
static const Object *contents_of(Forecast *forecast, Object *object)
{
    bool is_fresh = object->kind == OBJECT_GLOBAL && object->run != forecast->vm->runs;
    return is_fresh                       ? variable_initial(forecast->vm->image, object->symbol)
           : object->kind < OBJECT_OPAQUE ? object
                                          : NULL;
}

static bool is_plain(Cell cell)
{
    return cell.state <= CELL_WRITTEN && !(cell.origin && cell.origin->object);
}

static Guess present_word(Forecast *forecast, Object *area, Interval offsets, unsigned width)
{
    const Object *object = contents_of(forecast, area);
    unsigned size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    if (!object)
        return any_word(0, width);
    bool is_exact = interval_is_point(offsets) && offsets.low >= 0;
    Cell first = object_cell(object, is_exact ? (uint64_t)offsets.low : 0);
    bool is_address = first.origin && first.origin->object && !first.part &&
                      width == forecast->vm->image->pointer_width;
    for (unsigned i = 0; is_exact && i < size; i++) {
        Cell cell = object_cell(object, (uint64_t)offsets.low + i);
        is_exact = (is_address ? cell.origin == first.origin && cell.part == i : is_plain(cell)) &&
                   !cell_is_left_open(object, cell);
    }
    if (is_exact)
        return guess_of_word(
            forecast, vm_assemble(forecast->vm, object, (uint64_t)offsets.low, width), width);
    uint64_t areas = 0;
    for (size_t i = 0;
         width >= forecast->vm->image->pointer_width && i < object->filled && i < LONGEST_SCAN; i++)
        if (object->cells[i].origin && object->cells[i].origin->object)
            areas |= forecast_area(forecast, object->cells[i].origin->object);
    return any_word(areas, width);
}

static bool is_definite(const Forecast *forecast, uint64_t areas, Interval offsets)
{
    return areas && !(areas & (areas - 1)) && interval_is_point(offsets) &&
           forecast->areas.items[__builtin_ctzll(areas)].object;
}

static Guess load(Forecast *forecast, Guess pointer, unsigned width, uint64_t done, int copies)
{
    Guess guess = unset_guess;
    Wide size = (width + BYTE_WIDTH - 1) / BYTE_WIDTH;
    Interval at = interval_signed(pointer.range, forecast->vm->image->pointer_width);
    bool is_replaced = false;
    (void)budget_spend(&forecast->budget, 4 + (int64_t)forecast->stores.count / 2);
    for (size_t i = 0; i < forecast->stores.count; i++) {
        const Store *store = &forecast->stores.items[i];
        if (!(store->areas & pointer.areas) || store->offsets.high + store->size <= at.low ||
            at.high + size <= store->offsets.low)
            continue;
        bool is_inside = interval_is_point(at) && interval_is_point(store->offsets) &&
                         at.low >= store->offsets.low &&
                         at.low + size <= store->offsets.low + store->size;
        Guess value = store->value;
        if (store->is_copy && is_inside && copies) {
            value.range = (Interval){value.range.low + at.low - store->offsets.low,
                                     value.range.high + at.low - store->offsets.low};
            value = load(forecast, value, width, 0, copies - 1);
        } else if (store->is_copy || store->size != size || store->instruction->opcode != I_STORE ||
                   store->instruction->width != width || !(is_inside || size == 1)) {
            value = any_word(store->is_copy ? 0 : value.areas, width);
        }
        (void)guess_join(&guess, value, width, false);
        is_replaced |= is_inside && i < SURE_STORES && done >> i & 1 &&
                       store->areas == pointer.areas && is_definite(forecast, store->areas, at);
    }
    for (size_t i = 0; i < forecast->areas.count && !is_replaced; i++)
        if (pointer.areas >> i & 1 && forecast->areas.items[i].object)
            (void)guess_join(&guess,
                             present_word(forecast, forecast->areas.items[i].object, at, width),
                             width, false);
    if (pointer.is_wild)
        (void)guess_join(&guess, any_word(0, width), width, false);
    return guess;
}

Guess forecast_load(Forecast *forecast, Guess pointer, unsigned width)
{
    return interval_is_empty(pointer.range)
               ? unset_guess
               : load(forecast, pointer, width, forecast->done, MOST_COPIES);
}

/* A store through a pointer that is unset or null ends the run, and so changes nothing. */
void forecast_store(Forecast *forecast, Store store, Guess pointer, unsigned width)
{
    unsigned pointer_width = forecast->vm->image->pointer_width;
    forecast->has_failed |= pointer.is_wild;
    if (!pointer.areas)
        return;
    size_t index = 0;
    while (index < forecast->stores.count &&
           forecast->stores.items[index].instruction != store.instruction)
        index++;
    if (index == forecast->stores.count)
        PUSH(forecast->arena, forecast->stores,
             (Store){store.instruction, .offsets = unset_guess.range, .size = store.size,
                     unset_guess, store.is_copy});
    Store *known = &forecast->stores.items[index];
    Guess target = {known->offsets, .areas = known->areas};
    bool widens = forecast->round > 1,
         is_sure = store.instruction->opcode == I_STORE || (store.is_copy && known->is_copy);
    forecast->has_changed |=
        guess_join(&target, (Guess){pointer.range, .areas = pointer.areas}, pointer_width, false);
    forecast->has_changed |= guess_join(&known->value, store.value, width, widens);
    if (store.size != known->size || store.is_copy != known->is_copy) {
        forecast->has_changed |= known->is_copy || known->size < wide_power(pointer_width);
        *known = (Store){store.instruction, .size = wide_power(pointer_width), any_word(0, width)};
        is_sure = false;
    }
    known->areas = target.areas;
    known->offsets = interval_signed(target.range, pointer_width);
    forecast->done |= is_sure && index < SURE_STORES ? (uint64_t)1 << index : 0;
}
