"""Produces one defect event with Confluent's own client, and prints the module forecast that follows as JSON.

Arguments: the bootstrap servers, the registry's URL, and the path of DefectEvent.avsc.
"""
import json
import sys
import time
from datetime import datetime, timezone

from confluent_kafka import Consumer, avro
from confluent_kafka.avro import AvroProducer
from confluent_kafka.avro.serializer.message_serializer import MessageSerializer

servers, registry, schema_file = sys.argv[1:]
found = datetime(2026, 3, 2, 9, 30, tzinfo=timezone.utc)
producer = AvroProducer({"bootstrap.servers": servers, "schema.registry.url": registry},
                        default_value_schema=avro.load(schema_file))
producer.produce(topic="shipcast.defects", value={
    "project": "python", "id": "PY-1", "tracker": "other", "createdAt": found, "updatedAt": found,
    "closed": False, "deleted": False, "components": ["Parser"], "labels": [], "versions": []})
assert producer.flush(60) == 0, "the event was not delivered"

# Shipcast's keys are plain strings, which AvroConsumer would try to decode, so only values go through the serializer.
decoder = MessageSerializer(avro.CachedSchemaRegistryClient({"url": registry}))
consumer = Consumer({"bootstrap.servers": servers, "group.id": "python", "auto.offset.reset": "earliest"})
consumer.subscribe(["shipcast.module-forecasts"])
deadline = time.monotonic() + 90
while time.monotonic() < deadline:
    message = consumer.poll(1)
    if message is not None and not message.error() and message.key().startswith(b"python/"):
        print(json.dumps(decoder.decode_message(message.value()), default=str))
        sys.exit(0)
sys.exit("no forecast arrived")
