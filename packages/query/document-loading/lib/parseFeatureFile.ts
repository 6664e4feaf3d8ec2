import { type Bytes, type FeatureFile, fileNameOf, formatOfMediaType, readTriples, replayable, type TripleSink } from '@comunica-sparql-geo/feature-files';
import type { IActionRdfParse, IActorRdfParseOutput } from '@comunica/bus-rdf-parse';
import { KeysInitQuery } from '@comunica/context-entries';
import type * as RDF from '@rdfjs/types';
import { Readable } from 'readable-stream';
import { KEY_DOCUMENT_LOAD } from './DocumentLoad';
import { fileDefaultsOf } from './fileDefaults';
import { warnAboutSource } from './warnAboutSource';

const filesByStream = new WeakMap<object, FeatureFile>();

/** Marks a stream as the content of a file. Comunica gives a parser only the stream, and a reader also needs the options and the side files. */
export function carrying<Stream extends object>(stream: Stream, file: FeatureFile): Stream {
  filesByStream.set(stream, file);
  return stream;
}

/** Does the work of a parser for one of the media types of feature-files. */
export function parseFeatureFile(action: IActionRdfParse, mediaType: string): IActorRdfParseOutput {
  return { data: Readable.from(quadsOf(action, mediaType)), metadata: { triples: true } };
}

async function* quadsOf(action: IActionRdfParse, mediaType: string): AsyncIterable<RDF.Quad> {
  const { data, metadata, context } = action;
  const dataFactory = context.getSafe(KeysInitQuery.dataFactory);
  const file = filesByStream.get(data) ?? fileOfStream(action);
  const quads: RDF.Quad[] = [];
  const collect: TripleSink<RDF.NamedNode | RDF.Literal> = {
    startRecord: () => {},
    iriOf: iri => dataFactory.namedNode(iri),
    literalOf: (text, datatype) => dataFactory.literal(text, datatype),
    constantOf: iri => iri,
    numbered: (prefix, number) => dataFactory.namedNode(prefix + number),
    add: (subject, predicate, object) => quads.push(dataFactory.quad(subject as RDF.NamedNode, predicate, object)),
  };
  const sink = context.get(KEY_DOCUMENT_LOAD)?.sink ?? collect;
  const reading = readTriples(file, formatOfMediaType(mediaType)!, metadata?.baseIRI ?? '', dataFactory, sink);
  try {
    while (!(await reading.next()).done) {
      yield* quads.splice(0);
    }
  } finally {
    await reading.return(undefined);
  }
}

/** For a source that is given as text, or opened by another's actor. */
function fileOfStream({ data, metadata, context }: IActionRdfParse): FeatureFile {
  const source = metadata?.baseIRI ?? 'data';
  return {
    name: fileNameOf(source.replace(/[?#].*/s, '')) || 'data',
    open: replayable(bytesOf(data as AsyncIterable<Uint8Array | string>)),
    readSideFile: async () => undefined,
    options: {},
    defaults: fileDefaultsOf(context),
    warn: message => warnAboutSource(context, source, message),
  };
}

async function* bytesOf(chunks: AsyncIterable<Uint8Array | string>): Bytes {
  for await (const chunk of chunks) {
    yield typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
  }
}
