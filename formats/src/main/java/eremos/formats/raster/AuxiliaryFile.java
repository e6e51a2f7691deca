package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** What GDAL, QGIS or ArcGIS has noted about a raster in NAME.aux.xml. It says nothing if there is no such file. */
final class AuxiliaryFile {
    private static final int LIMIT_MEGABYTES = 64;

    private final Origin origin;
    private final @Nullable Document document;

    AuxiliaryFile(SideFiles sides) {
        Optional<InputFile> file = sides.auxiliary();
        origin = Origin.of(file.orElse(sides.raster()));
        String xml = file.map(found -> TextDecoder.read(found, LIMIT_MEGABYTES).strip())
                .orElse("");
        document = xml.isEmpty() ? null : parse(xml);
    }

    private Document parse(String xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The builder's own handler prints each error before it throws it.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml)));
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw fault("is not valid XML (" + e.getMessage() + ")");
        }
    }

    /** The well-known text of the coordinate system. */
    Optional<String> system() {
        return text("/PAMDataset/SRS").or(() -> text("//GeodataXform/SpatialReference/WKT"));
    }

    boolean hasControlPoints() {
        return text("/PAMDataset/GCPList/GCP/@X | //GeodataXform/SourceGCPs").isPresent();
    }

    Optional<GeoTransform> transform() {
        return text("/PAMDataset/GeoTransform").map(text -> {
            double[] terms = Stream.of(text.split(","))
                    .mapToDouble(term -> Numbers.parse(term.strip()))
                    .toArray();
            if (terms.length != 6 || Arrays.stream(terms).anyMatch(Double::isNaN)) {
                throw fault("must have six numbers in its GeoTransform");
            }
            return new GeoTransform(terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]);
        });
    }

    /** An element of a band, which is counted from 1. */
    Optional<String> ofBand(int band, String element) {
        return text("/PAMDataset/PAMRasterBand[@band=" + band + "]/" + element);
    }

    Optional<Double> noData(int band) {
        return ofBand(band, "NoDataValue").map(NoData::parse);
    }

    /** The band's scale and offset, if either is given. */
    Optional<Packing> packing(int band) {
        return Packing.of(ofBand(band, "Scale"), ofBand(band, "Offset"), origin);
    }

    private Optional<String> text(String path) {
        if (document == null) {
            return Optional.empty();
        }
        try {
            String text = XPathFactory.newDefaultInstance().newXPath().evaluate(path, document);
            return text.isBlank() ? Optional.empty() : Optional.of(text.strip());
        } catch (XPathExpressionException e) {
            throw new IllegalArgumentException(path, e);
        }
    }

    private InputException fault(String what) {
        return origin.error(what + ". Correct it, or remove it if the raster is complete without it.");
    }
}
