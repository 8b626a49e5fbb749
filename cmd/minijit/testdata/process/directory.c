// $ mkdir old; umask 027; prog; ls new
#include "common.h"

int main(void) {
    struct stat status;
    char path[4096];
    SHOW(chdir("old"));
    SHOW(rename("../old", "../new"));
    SHOW(fstat(creat("file", 0666), &status) + (status.st_mode & 0777));
    SHOW(strcmp(strrchr(getcwd(path, sizeof path), '/'), "/new"));
    SHOW(access("/proc/self/cwd/file", F_OK));
    SHOW(system("umask; ls"));
    SHOW(chdir("file"));
    SHOW(getcwd(path, 0) == NULL && errno == EINVAL);
}
