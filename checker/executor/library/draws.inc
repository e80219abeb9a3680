/* The random sources of other libraries, each with the range that its maker gives. */
uint64_t __gamut_draw(uint64_t low, uint64_t high);
uint32_t __gamut_draw_word(uint32_t low, uint32_t high);
uint8_t __gamut_draw_byte(uint8_t low, uint8_t high);
int __gamut_draw_int(int low, int high);
int __gamut_library_rand_max(void);
void __gamut_seed(uint64_t seed);
void __gamut_advance(const void *state, size_t size);

static uint32_t word(void) { return __gamut_draw_word(0, -1U); }
static uint32_t below(uint32_t bound) { return bound ? __gamut_draw_word(0, bound - 1) : 0; }
static int any_int(void) { return __gamut_draw_int(-__INT_MAX__ - 1, __INT_MAX__); }

/* A multiple of 2^-bits, from 0 up to but not including 1. */
static double fraction(int bits) { return (double)__gamut_draw(0, (1ULL << bits) - 1) / (double)(1ULL << bits); }

static size_t fill(void *block, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)block)[i] = __gamut_draw_byte(0, 255);
    return size;
}

/* POSIX, glibc and the BSDs */
int rand_r(unsigned *state) { return __gamut_advance(state, sizeof *state), __gamut_draw_word(0, __gamut_library_rand_max()); }
long nrand48(unsigned short *state) { return __gamut_advance(state, 6), __gamut_draw_word(0, __INT_MAX__); }
long jrand48(unsigned short *state) { return __gamut_advance(state, 6), any_int(); }
double erand48(unsigned short *state) { return __gamut_advance(state, 6), fraction(48); }
long mrand48(void) { return any_int(); }
double drand48(void) { return fraction(48); }
int random_r(void *state, int *result) { return __gamut_advance(state, 4), *result = __gamut_draw_int(0, __INT_MAX__), 0; }
int lrand48_r(void *state, long *result) { return __gamut_advance(state, 6), *result = __gamut_draw_int(0, __INT_MAX__), 0; }
uint32_t arc4random(void) { return word(); }
uint32_t arc4random_uniform(uint32_t bound) { return below(bound); }
void arc4random_buf(void *block, size_t size) { fill(block, size); }
long getrandom(void *block, size_t size, unsigned flags) { return (long)fill(block, size); }
int getentropy(void *block, size_t size) { return size > 256 ? -1 : (fill(block, size), 0); }

/* The random device is the only file that can be opened. */
enum { DEVICE = 1000003 };
static const char device_stream;

static void need_device(int is_device)
{
    if (!is_device)
        __gamut_refuse("a use of a file other than the random device");
}

int open(const char *path, int flags, ...) { return need_device(!strcmp(path, "/dev/urandom") || !strcmp(path, "/dev/random")), DEVICE; }
long read(int file, void *block, size_t size) { return need_device(file == DEVICE), (long)fill(block, size); }
int close(int file) { return need_device(file == DEVICE), 0; }
const void *fopen(const char *path, const char *mode) { return open(path, 0), &device_stream; }
size_t fread(void *block, size_t size, size_t count, const void *stream) { return need_device(stream == &device_stream), fill(block, size * count), size ? count : 0; }
int fgetc(const void *stream) { return need_device(stream == &device_stream), __gamut_draw_byte(0, 255); }
int fclose(const void *stream) { return need_device(stream == &device_stream), 0; }

/* GLib */
uint32_t g_random_int(void) { return word(); }
int g_random_int_range(int begin, int end) { return end > begin ? __gamut_draw_int(begin, end - 1) : begin; }
uint32_t g_rand_int(void *state) { return word(); }
int g_rand_int_range(void *state, int begin, int end) { return g_random_int_range(begin, end); }
int g_test_rand_int(void) { return any_int(); }
int g_test_rand_int_range(int begin, int end) { return g_random_int_range(begin, end); }

double g_random_double(void)
{
    double low = fraction(32), sum = (low + word()) / 4294967296.0;
    return sum < 1 ? sum : 0;
}

double g_rand_double(void *state) { return g_random_double(); }
double g_test_rand_double(void) { return g_random_double(); }

/* theft. It scales a `double` for a bound that is no power of two, which may give the bound. */
uint64_t theft_random(void *state) { return __gamut_draw(0, -1ULL); }

uint64_t theft_random_choice(void *state, uint64_t bound)
{
    int is_scaled = bound >= 65535 && bound & (bound - 1);
    if (is_scaled && bound > 1ULL << 48)
        __gamut_refuse("a `theft_random_choice` from more than 2^48");
    return bound ? __gamut_draw(0, bound - !is_scaled) : 0;
}

void theft_random_bits_bulk(void *state, uint32_t bits, uint64_t *words)
{
    for (; bits; bits -= bits < 64 ? bits : 64) {
        if (*words)
            __gamut_refuse("a `theft_random_bits_bulk` into memory that is not zeroed");
        *words++ = __gamut_draw(0, bits < 64 ? (1ULL << bits) - 1 : -1ULL);
    }
}

/* munit */
uint32_t munit_rand_uint32(void) { return word(); }
int munit_rand_int_range(int a, int b) { return a < b ? __gamut_draw_int(a, b) : __gamut_draw_int(b, a); }
double munit_rand_double(void) { return fraction(32); }
void munit_rand_memory(size_t size, uint8_t *block) { fill(block, size); }

/* GSL, with its default generator */
unsigned long gsl_rng_get(const void *state) { return word(); }
double gsl_rng_uniform(const void *state) { return fraction(32); }
double gsl_rng_uniform_pos(const void *state) { return __gamut_draw_word(1, -1U) / 4294967296.0; }

unsigned long gsl_rng_uniform_int(const void *state, unsigned long bound)
{
    if (!bound || bound > -1U)
        abort();
    return below((uint32_t)bound);
}

/* libsodium and OpenSSL */
uint32_t randombytes_random(void) { return word(); }
uint32_t randombytes_uniform(uint32_t bound) { return below(bound); }
void randombytes_buf(void *block, size_t size) { fill(block, size); }
int RAND_bytes(uint8_t *block, int size) { return size >= 0 && (fill(block, (size_t)size), 1); }
int RAND_priv_bytes(uint8_t *block, int size) { return RAND_bytes(block, size); }
