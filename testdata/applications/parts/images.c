// Paints a picture, then has the stb libraries write it as PNG and JPEG, read both
// back and resize it. Their headers are not part of this project.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_RESIZE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include "stb_image.h"
#include "stb_image_resize.h"
#include "stb_image_write.h"

enum { WIDTH = 1600, HEIGHT = 1200, CHANNELS = 3, BYTES = WIDTH * HEIGHT * CHANNELS, READS = 8 };

static unsigned char picture[BYTES], resized[BYTES], file[2 * BYTES];
static int file_size;

static void append(void *context, void *data, int size) {
    memcpy(file + file_size, data, size);
    file_size += size;
}

// Prints a checksum of every seventh byte, which keeps this file out of the profile.
static void report(const char *what, const unsigned char *data, int size) {
    unsigned sum = 0;
    for (int i = 0; i < size; i += 7)
        sum = sum * 31 + data[i];
    printf("%s: %d bytes, %08x\n", what, size, sum);
}

static void read_back(const char *format) {
    report(format, file, file_size);
    for (int i = 0; i < READS; i++) {
        int width, height, channels;
        unsigned char *pixels = stbi_load_from_memory(file, file_size, &width, &height, &channels, CHANNELS);
        if (!pixels) {
            printf("cannot read it: %s\n", stbi_failure_reason());
            exit(1);
        }
        if (i == 0)
            report("read back", pixels, width * height * CHANNELS);
        stbi_image_free(pixels);
    }
    file_size = 0;
}

int main(void) {
    unsigned seed = 1;
    unsigned char *p = picture;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            seed = seed * 1664525 + 1013904223;
            *p++ = (x * x + y * y) / 4000 + (seed >> 30);
            *p++ = (x / 50 + y / 70) % 2 ? x / 8 : y / 6;
            *p++ = x * y / 3000;
        }

    stbi_write_png_to_func(append, NULL, WIDTH, HEIGHT, CHANNELS, picture, 0);
    read_back("PNG");
    stbi_write_jpg_to_func(append, NULL, WIDTH, HEIGHT, CHANNELS, picture, 85);
    read_back("JPEG");
    for (int fifths = 1; fifths < 5; fifths++) {
        int width = WIDTH * fifths / 5, height = HEIGHT * fifths / 5;
        stbir_resize_uint8(picture, WIDTH, HEIGHT, 0, resized, width, height, 0, CHANNELS);
        report("resized", resized, width * height * CHANNELS);
    }
    return 0;
}
