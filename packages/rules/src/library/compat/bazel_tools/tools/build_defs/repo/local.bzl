local_repository = native.local_repository
new_local_repository = native.new_local_repository
