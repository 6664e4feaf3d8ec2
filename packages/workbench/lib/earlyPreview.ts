// An endpoint that has only local files adds this script to its page, so that it counts while the browser loads the rest.
import { previewOfLocalData } from './overview/previewEndpoint';

// The survey reports what is wrong with the endpoint.
window.earlyPreview = previewOfLocalData('sparql').catch(() => undefined);
