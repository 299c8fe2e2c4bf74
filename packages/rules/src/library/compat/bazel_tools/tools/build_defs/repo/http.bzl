http_archive = native.http_archive
http_file = native.http_file
