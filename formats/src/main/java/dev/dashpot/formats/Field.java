package dev.dashpot.formats;

import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.Outline.Meaning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet file. A member of a struct is one too, named "outer.inner".
 *
 * @param chunk its place among each row group's chunks
 * @param depth the definition level of a cell that is not null
 */
record Field(String name, int chunk, int depth, SchemaElement element, CellType type) {
  /** pandas stores an index that has no name in such a column. */
  private static final Pattern ROW_NAMES = Pattern.compile("__index_level_\\d+__");

  /** A group whose children are still to come. A list is one column, however many leaves it has. */
  private static final class Group {
    final String path;
    final int depth;
    final boolean repeated;
    int childrenLeft;

    Group(String path, int depth, boolean repeated, int children) {
      this.path = path;
      this.depth = depth;
      this.repeated = repeated;
      this.childrenLeft = children;
    }
  }

  /** The columns of a schema, which lists its tree depth first. */
  static List<Field> allOf(List<SchemaElement> schema) {
    List<Field> fields = new ArrayList<>();
    Deque<Group> open =
        new ArrayDeque<>(List.of(new Group("", 0, false, schema.get(0).getNum_children())));
    int chunk = 0;
    for (SchemaElement element : schema.subList(1, schema.size())) {
      while (open.getFirst().childrenLeft == 0) {
        open.removeFirst();
      }
      Group parent = open.getFirst();
      parent.childrenLeft--;
      boolean repeated =
          parent.repeated || element.getRepetition_type() == FieldRepetitionType.REPEATED;
      String name = Texts.clean(element.getName());
      String path =
          parent.path.isEmpty() ? name : repeated ? parent.path : parent.path + "." + name;
      int depth =
          parent.depth + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
      if (element.getNum_children() > 0) {
        open.addFirst(new Group(path, depth, repeated, element.getNum_children()));
        continue;
      }
      if (!(repeated && !fields.isEmpty() && fields.get(fields.size() - 1).name.equals(path))) {
        fields.add(
            new Field(
                path, chunk, depth, element, repeated ? CellType.UNUSABLE : CellType.of(element)));
      }
      chunk++;
    }
    return fields;
  }

  /** Null for text, whose cells speak for themselves as they do in CSV. */
  @Nullable Meaning meaning() {
    return type != CellType.UNUSABLE && ROW_NAMES.matcher(name).matches()
        ? Meaning.ROW_NAMES
        : type.meaning;
  }

  /** What the decoders need to know. */
  ColumnDescriptor descriptor() {
    PrimitiveTypeName physical =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    PrimitiveType primitive =
        new PrimitiveType(
            PrimitiveType.Repetition.OPTIONAL, physical, element.getType_length(), name);
    return new ColumnDescriptor(new String[] {name}, primitive, 0, depth);
  }
}
