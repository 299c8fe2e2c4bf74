"""Lists the number of every field in a descriptor set."""

import sys
from pathlib import Path

from google.protobuf.descriptor_pb2 import FileDescriptorSet

source, output = map(Path, sys.argv[1:])
lines = [
    f"{file.package}.{message.name}.{field.name} = {field.number}\n"
    for file in FileDescriptorSet.FromString(source.read_bytes()).file
    for message in file.message_type
    for field in message.field
]
output.write_text("".join(lines))
