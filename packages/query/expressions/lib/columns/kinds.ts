// What another package exports is read through a getter, which keeps V8 from inlining it. So loops over rows take these from here.
import * as store from '@comunica-sparql-geo/spatial-store';

export const { isNumeric, isText } = store;
