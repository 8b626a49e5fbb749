package system

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A product is a popular library, known so that messages can name its package.
type product struct {
	library  string // for -l
	debian   string
	header   string // how the names of its headers start
	prefixes string // how the names of its symbols start, separated by spaces
}

var products = [...]product{
	{"z", "zlib1g-dev", "zlib.h", "deflate inflate compress uncompress crc32 adler32 zlib gz"},
	{"sqlite3", "libsqlite3-dev", "sqlite3", "sqlite3_"},
	{"curl", "libcurl4-openssl-dev", "curl/", "curl_"},
	{"ssl", "libssl-dev", "openssl/", "SSL_ TLS_"},
	{"crypto", "libssl-dev", "openssl/", "EVP_ BIO_ BN_ SHA MD5 RAND_"},
	{"crypt", "libcrypt-dev", "crypt.h", "crypt"},
	{"png", "libpng-dev", "png.h", "png_"},
	{"jpeg", "libjpeg-dev", "jpeglib.h", "jpeg_"},
	{"gmp", "libgmp-dev", "gmp.h", "__gmp"},
	{"bz2", "libbz2-dev", "bzlib.h", "BZ2_"},
	{"lzma", "liblzma-dev", "lzma.h", "lzma_"},
	{"zstd", "libzstd-dev", "zstd.h", "ZSTD_"},
	{"expat", "libexpat1-dev", "expat.h", "XML_"},
	{"xml2", "libxml2-dev", "libxml/", "xml"},
	{"readline", "libreadline-dev", "readline/", "readline add_history rl_"},
	{"ncurses", "libncurses-dev", "ncurses.h", "initscr endwin stdscr"},
	{"SDL2", "libsdl2-dev", "SDL2/", "SDL_"},
	{"X11", "libx11-dev", "X11/", "XOpenDisplay"},
	{"uuid", "uuid-dev", "uuid/", "uuid_"},
}

func (p *product) packageName() string { return "its development package (" + p.debian + " on Debian)" }

func packageOfLibrary(name string) string {
	for _, p := range &products {
		if p.library == name {
			return p.packageName()
		}
	}
	return "its development package"
}

// AdviseOnHeader says how to come by a header that was not found.
func AdviseOnHeader(header string) string {
	const orPath = ", or name its directory with -I DIR, before the source files"
	if _, err := os.Stat("/usr/include/features.h"); err != nil {
		return "if it is part of the C library, install that library's headers (libc6-dev on Debian)" + orPath
	}
	if dirs := subdirectoriesWith(header); len(dirs) == 1 {
		return "there is one in " + dirs[0] + "; add -I and that directory, before the source files"
	}
	for _, p := range &products {
		if strings.HasPrefix(header, p.header) {
			return "install " + p.packageName() + orPath
		}
	}
	return "install the development package that has it" + orPath
}

// subdirectoriesWith returns the directories just below /usr/include that hold a header, unless
// the usual search finds it. The program may yet run, so this avoids os.Open and filepath.Glob:
// they make Go open descriptors of its own, which the program would be free to close.
func subdirectoriesWith(header string) (dirs []string) {
	const top = "/usr/include"
	holdsHeader := func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, header))
		return err == nil
	}
	if slices.ContainsFunc(headerDirs[:], holdsHeader) {
		return nil
	}
	entries, _ := os.ReadDir(top) // what cannot be read cannot be suggested
	for _, entry := range entries {
		if dir := filepath.Join(top, entry.Name()); !entry.Type().IsRegular() && holdsHeader(dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// AdviseOnSymbol says how to come by a symbol that is not defined.
func AdviseOnSymbol(name string) string {
	flag := "-lNAME"
	for _, p := range &products {
		for prefix := range strings.FieldsSeq(p.prefixes) {
			if strings.HasPrefix(name, prefix) {
				flag = "-l" + p.library
			}
		}
	}
	return "if it is in a library, add " + flag + " before the source files: minijit run " + flag + " FILE.c"
}
