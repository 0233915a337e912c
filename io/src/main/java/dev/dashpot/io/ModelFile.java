package dev.dashpot.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.dashpot.io.bytes.Unpacked;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.model.EncodingReader;
import dev.dashpot.io.model.EncodingWriter;
import dev.dashpot.io.model.Json;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Saves and loads models as versioned JSON. Every number survives bit for bit, and one model always
 * gives the same bytes. A model has the lowest version that can hold it, and later releases read
 * every earlier one. Any threads may save and load at once: of two saves to one path, one wins
 * whole.
 */
public final class ModelFile {
  private static final String TYPE = "dashpot-model";
  private static final int VERSION = 2;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // Double.toString has changed its digits between JDKs.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.MODEL_NESTING)
                  .maxStringLength(Limits.LINE_BYTES + 64)
                  .build())
          .build();

  private ModelFile() {}

  /**
   * Writes the model through {@link OutputFile}, so that a failure leaves any earlier file whole.
   *
   * @throws DataException if the file cannot be written
   */
  public static void save(SavedModel model, Path file) throws IOException {
    OutputFile.write(file, out -> write(model, out));
  }

  /**
   * Reads a model, plain or compressed.
   *
   * @throws DataException if the file is unreadable, no model, damaged, or of a newer version
   */
  public static SavedModel load(Path file) throws IOException {
    return load(Source.of(file));
  }

  /** As {@link #load(Path)}, from any source, such as a resource in a jar. */
  public static SavedModel load(Source source) throws IOException {
    String name = source.origin.name();
    try (InputStream in = Unpacked.open(source.origin);
        JsonParser parser = FACTORY.createParser(in)) {
      return read(Json.parse(parser), name);
    } catch (JsonProcessingException e) {
      throw damaged(name, describe(e), e);
    } catch (CharConversionException e) {
      throw damaged(name, "it is not text", e);
    } catch (IllegalArgumentException e) {
      throw damaged(name, String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw DataException.cannot("read", name, e);
    } catch (OutOfMemoryError e) {
      throw new DataException(Limits.pastHeap(name), e);
    }
  }

  static void write(SavedModel saved, OutputStream out) throws IOException {
    Model model = saved.model();
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeStringField("type", TYPE);
      json.writeNumberField("version", EncodingWriter.versionFor(saved.schema().encoding()));
      json.writeStringField("loss", model.loss().id());
      json.writeNumberField("l1", saved.l1());
      json.writeNumberField("l2", saved.l2());
      json.writeFieldName("data");
      EncodingWriter.write(saved.schema().encoding(), saved.schema().isSparse(), json);
      json.writeFieldName("classes");
      writeNumbers(model.classes(), json);
      json.writeArrayFieldStart("intercepts");
      for (int output = 0; output < model.outputs(); output++) {
        json.writeNumber(model.intercept(output));
      }
      json.writeEndArray();
      json.writeArrayFieldStart("coefficients");
      for (int output = 0; output < model.outputs(); output++) {
        writeNumbers(model.coefficients(output), json);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeNumbers(double[] numbers, JsonGenerator json) throws IOException {
    json.writeArray(numbers, 0, numbers.length);
  }

  private static SavedModel read(Json root, String name) throws DataException {
    if (!root.has("type") || !root.take("type").isText(TYPE)) {
      throw new DataException(name + " is not a Dashpot model. 'fit --model FILE' saves one");
    }
    int version = root.take("version").whole(1, Integer.MAX_VALUE);
    if (version > VERSION) {
      throw new DataException(
          name
              + " is a model of version "
              + version
              + ", which is newer than this Dashpot reads ("
              + VERSION
              + "). Upgrade Dashpot");
    }
    Loss loss = Loss.of(Texts.show(root.take("loss").text()));
    List<Json> outputs = root.take("coefficients").items();
    double[][] coefficients = new double[outputs.size()][];
    for (int output = 0; output < coefficients.length; output++) {
      coefficients[output] = outputs.get(output).numbers();
    }
    Model model =
        Model.of(
            loss, coefficients, root.take("intercepts").numbers(), root.take("classes").numbers());
    Json data = root.take("data");
    Schema schema = new Schema(EncodingReader.read(data, version), data.take("sparse").flag());
    data.checkAllTaken();
    SavedModel saved =
        new SavedModel(model, schema, root.take("l1").number(), root.take("l2").number());
    root.checkAllTaken();
    return saved;
  }

  private static String describe(JsonProcessingException e) {
    if (e instanceof StreamConstraintsException) {
      return "it nests deeper than the limit of "
          + Limits.MODEL_NESTING
          + ", or a value is too long";
    }
    if (e instanceof JsonEOFException
        || String.valueOf(e.getOriginalMessage()).contains("end-of-input")) {
      return "it is cut short";
    }
    JsonLocation at = e.getLocation();
    return "it is not valid JSON"
        + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr());
  }

  private static DataException damaged(String name, String cause, Exception e) {
    return new DataException(name + " is damaged, or is not a Dashpot model: " + cause, e);
  }
}
