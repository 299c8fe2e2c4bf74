local_repository = native.local_repository
