package org.layerfem.numerics;

/**
 * A row-major matrix inside an array: entry (i, j) is {@code data[offset + i * stride + j]}.
 *
 * <p>{@link #addProduct} is the one tuned loop of the product. Assembly, elimination and norms all reduce to it.
 */
public final class Block {
    private static final Kernel KERNEL = Kernel.fastest();

    final double[] data;
    final int offset;
    final int stride;

    /** A view of the array. */
    public Block(double[] data, int offset, int stride) {
        this.data = data;
        this.offset = offset;
        this.stride = stride;
    }

    /** The view whose first entry is (row, column) of this one. */
    public Block from(int row, int column) {
        return new Block(data, offset + row * stride + column, stride);
    }

    /**
     * Adds A·B to the leading rows × columns of this block, where A is rows × depth and B is depth × columns.
     * The entries that it changes must not be among those of A or B. No result depends on how the rows are
     * divided among calls.
     */
    public void addProduct(Block a, Block b, int rows, int columns, int depth) {
        if (rows > 0 && columns > 0 && depth > 0) {
            checkExtent(rows, columns);
            b.checkExtent(depth, columns);
            KERNEL.addProduct(this, a, b, rows, columns, depth);
        }
    }

    /** The launcher turns off the bounds checks of vector accesses, so they are made here, once. */
    private void checkExtent(int rows, int columns) {
        if (offset < 0 || stride < 0 || offset + (rows - 1L) * stride + columns > data.length) {
            throw new IndexOutOfBoundsException(rows + " x " + columns + " entries do not fit the block's array");
        }
    }
}
