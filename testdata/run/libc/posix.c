/* Descriptors, paths, mappings and raw system calls. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static void report(const char *what, long result) { printf("%s: %ld %s\n", what, result, result < 0 ? strerror(errno) : ""); }

int main(void) {
    char dir[] = "/tmp/posixXXXXXX", text[64] = "", cwd[256];
    struct stat info;
    report("chdir", chdir(mkdtemp(dir)));
    report("getcwd", strcmp(strrchr(getcwd(cwd, sizeof cwd), '/'), strrchr(dir, '/')));
    report("open missing", open("data", O_RDONLY));
    int fd = open("data", O_RDWR | O_CREAT, 0600);
    report("write", write(fd, "hello, world", 12));
    report("lseek", lseek(fd, 7, SEEK_SET));
    report("read", read(fd, text, sizeof text));
    report("pwrite", pwrite(fd, "J", 1, 0));
    report("fstat", fstat(fd, &info));
    printf("%s %ld %d %o %d\n", text, info.st_size, S_ISREG(info.st_mode), info.st_mode & 0777, isatty(fd));
    char *view = mmap(NULL, 12, PROT_READ, MAP_PRIVATE, fd, 0);
    printf("%.12s\n", view);
    report("munmap", munmap(view, 12));
    report("close", close(fd));
    report("close again", close(fd));
    report("rename", rename("data", "moved"));
    report("symlink", symlink("moved", "link"));
    report("readlink", readlink("link", text, sizeof text));
    report("stat", stat("link", &info) + info.st_size);
    report("chdir to a file", chdir("moved"));
    report("rmdir", rmdir(dir));
    report("unlink", unlink("moved") + unlink("link"));
    report("remove", remove(dir));

    int ends[2], saved = dup(STDOUT_FILENO);
    fflush(stdout);
    pipe(ends);
    dup2(ends[1], STDOUT_FILENO);
    printf("captured");
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    report("read from pipe", read(ends[0], text, sizeof text));
    report("seek on pipe", lseek(ends[0], 0, SEEK_SET));

    char *pages = (char *)syscall(SYS_mmap, 0L, 8192L, (long)(PROT_READ | PROT_WRITE), (long)(MAP_PRIVATE | MAP_ANONYMOUS), -1L, 0L);
    report("munmap half", munmap(pages, 4096) + pages[4096]);
    char *first = sbrk(24), *second = sbrk(8);
    report("sbrk", second - first + first[23]);
    fflush(stdout);
    syscall(SYS_write, 1L, "raw\n", 4L);
    printf("lost in the buffer");
    syscall(SYS_exit_group, 0L);
}
