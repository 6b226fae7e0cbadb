package org.iterum.engine.run;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.iterum.api.Executor;
import org.iterum.api.Task;
import org.iterum.output.files.OutputFolder;

/**
 * An executor that logs the pieces of one long analysis, such as the chunks of a chaos game, and
 * replays them in a resumed run. It logs values that are arrays or matrices of doubles.
 *
 * <p>Each call has a file, with a record for each piece in order: the length, the CRC-32C and the
 * body. The body is the format, the number of rows (−1 for an array), and each row's length and
 * entries.
 */
final class PieceLog implements Executor {
  private static final int FORMAT = 1;
  private static final long PATIENCE_NANOS = 500_000_000;

  private final Executor inner;
  private final Supplier<Path> folder;
  private final boolean resumes;
  private final Thread owner = Thread.currentThread();
  private long flushed = System.nanoTime();
  private boolean isUsed;
  private int calls;

  PieceLog(Executor inner, Supplier<Path> folder, boolean resumes) {
    this.inner = inner;
    this.folder = folder;
    this.resumes = resumes;
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String summary() {
    return inner.summary();
  }

  /** Only the calls of the analysis's own thread come in a fixed order, by which they are known. */
  @Override
  public <T extends Serializable> void execute(
      int count, Task<T> task, int threads, Consumer<? super T> merge) {
    if (!Thread.currentThread().equals(owner)) {
      inner.execute(count, task, threads, merge);
      return;
    }
    Call call = new Call(folder.get().resolve(calls++ + "-" + count));
    int done = resumes ? call.replay(count, merge) : 0;
    if (done < count) {
      inner.execute(
          count - done,
          done == 0 ? task : index -> task.run(index + done),
          threads,
          value -> {
            call.add(value);
            merge.accept(value);
          });
      call.flush(isUsed);
    }
  }

  /** Deletes the log, once the whole analysis has a checkpoint. */
  void discard() throws IOException {
    if (isUsed || (calls > 0 && Files.isDirectory(folder.get()))) {
      OutputFolder.clear(folder.get());
      Files.delete(folder.get());
    }
  }

  private final class Call {
    private final Path file;
    private final List<Serializable> pending = new ArrayList<>();
    private long length;
    private boolean isOff;

    Call(Path file) {
      this.file = file;
    }

    @SuppressWarnings("unchecked") // The same call of the same analysis logged these.
    <T> int replay(int count, Consumer<? super T> merge) {
      int done = 0;
      try (DataInputStream stream =
          new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
        for (; done < count; done++) {
          int size = stream.readInt();
          int checksum = stream.readInt();
          byte[] body = stream.readNBytes(Math.max(0, size));
          if (size < 2 * Integer.BYTES
              || checksum != checksum(body)
              || ByteBuffer.wrap(body).getInt() != FORMAT) {
            break;
          }
          merge.accept((T) decode(ByteBuffer.wrap(body).position(Integer.BYTES)));
          length += 2L * Integer.BYTES + size;
        }
      } catch (IOException e) {
        // The log is missing or torn here, and the rest is computed.
      }
      return done;
    }

    void add(Serializable value) {
      isOff |= !(value instanceof double[] || value instanceof double[][]);
      if (!isOff) {
        pending.add(value);
        flush(System.nanoTime() - flushed > PATIENCE_NANOS);
      }
    }

    void flush(boolean isDue) {
      if (!isDue || pending.isEmpty()) {
        return;
      }
      try {
        Files.createDirectories(folder.get());
        isUsed = true;
        try (FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          channel.truncate(length).position(length);
          for (Serializable value : pending) {
            for (ByteBuffer record = encode(value); record.hasRemaining(); ) {
              length += channel.write(record);
            }
          }
        }
      } catch (IOException e) {
        // A full disk costs the log, and not the analysis.
        isOff = true;
      }
      pending.clear();
      flushed = System.nanoTime();
    }
  }

  private static int checksum(byte[] body) {
    CRC32C sum = new CRC32C();
    sum.update(body);
    return (int) sum.getValue();
  }

  private static ByteBuffer encode(Serializable value) {
    double[][] rows =
        value instanceof double[][] matrix ? matrix : new double[][] {(double[]) value};
    byte[] body =
        new byte
            [2 * Integer.BYTES
                + Arrays.stream(rows)
                    .mapToInt(row -> Integer.BYTES + Double.BYTES * row.length)
                    .sum()];
    ByteBuffer buffer =
        ByteBuffer.wrap(body).putInt(FORMAT).putInt(value instanceof double[][] ? rows.length : -1);
    for (double[] row : rows) {
      buffer.putInt(row.length).asDoubleBuffer().put(row);
      buffer.position(buffer.position() + Double.BYTES * row.length);
    }
    return ByteBuffer.allocate(2 * Integer.BYTES + body.length)
        .putInt(body.length)
        .putInt(checksum(body))
        .put(body)
        .flip();
  }

  private static Object decode(ByteBuffer body) {
    int count = body.getInt();
    double[][] rows = new double[count < 0 ? 1 : count][];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = new double[body.getInt()];
      body.asDoubleBuffer().get(rows[k]);
      body.position(body.position() + Double.BYTES * rows[k].length);
    }
    return count < 0 ? rows[0] : rows;
  }
}
