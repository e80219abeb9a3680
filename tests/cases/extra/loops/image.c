// expect: complete
#include <stdint.h>
#include <stdlib.h>

struct image {
    int width, height;
    uint8_t *pixels;
};

/* @coverage
 *   yields result->pixels[result->width * result->height];
 *   covers result && result->width >= 1 && result->width <= 64 &&
 *          result->height >= 1 && result->height <= 64;
 */
struct image *image(void)
{
    struct image *img = malloc(sizeof *img);
    img->width = 1 + rand() % 64;
    img->height = 1 + rand() % 64;
    int area = img->width * img->height;
    img->pixels = malloc((size_t)area);
    for (int i = 0; i < area; i++)
        img->pixels[i] = (uint8_t)rand();
    return img;
}
