"""Writes an OCI image layout from a base and packed layers. Arguments: a JSON request, the folder, and a file for the digest."""

import hashlib
import json
import os
import shutil
import sys

MEDIA = "application/vnd.oci.image."
EPOCH = "1970-01-01T00:00:00Z"


def read(path):
    with open(path, encoding="utf-8") as file:
        return json.load(file)


def write(path, text):
    with open(path, "w", encoding="utf-8") as file:
        file.write(text)


def encode(value):
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def main(request_path, layout, digest_path):
    request = read(request_path)
    blobs = os.path.join(layout, "blobs", "sha256")
    os.makedirs(blobs)

    def add_document(kind, value):
        text = encode(value)
        digest = hashlib.sha256(text.encode()).hexdigest()
        write(os.path.join(blobs, digest), text)
        return {"mediaType": MEDIA + kind + ".v1+json", "digest": "sha256:" + digest, "size": len(text)}

    def add_layer(path, media_type, descriptor):
        shutil.copyfile(path, os.path.join(blobs, descriptor["digest"].partition(":")[2]))
        return {"mediaType": media_type, "digest": descriptor["digest"], "size": descriptor["size"]}

    config = request["config"]
    layers = [add_layer(layer["path"], layer["mediaType"], layer) for layer in request["base_layers"]]
    for layer in request["layers"]:
        descriptor = read(layer["descriptor"])
        if descriptor:
            layers.append(add_layer(layer["path"], MEDIA + "layer.v1.tar+gzip", descriptor))
            config["rootfs"]["diff_ids"].append(descriptor["diff_id"])
            config["history"].append({"created": EPOCH, "created_by": "rbs: " + layer["name"]})
    config["created"] = EPOCH

    body = {"schemaVersion": 2, "mediaType": MEDIA + "manifest.v1+json", "config": add_document("config", config), "layers": layers}
    if request["annotations"]:
        body["annotations"] = request["annotations"]
    manifest = add_document("manifest", body)
    manifest["platform"] = {key: config[key] for key in ["architecture", "os", "variant"] if key in config}
    manifest["annotations"] = {"org.opencontainers.image.ref.name": "latest"}
    write(os.path.join(layout, "index.json"), encode({"schemaVersion": 2, "mediaType": MEDIA + "index.v1+json", "manifests": [manifest]}))
    write(os.path.join(layout, "oci-layout"), encode({"imageLayoutVersion": "1.0.0"}))
    write(digest_path, manifest["digest"] + "\n")


main(*sys.argv[1:])
