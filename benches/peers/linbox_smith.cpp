// Prints the nonzero invariant factors of an SMS file, by LinBox's valence method.

#include <fstream>
#include <iostream>
#include <vector>

// The header of the method compiles only after these.
#include <linbox/linbox-config.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/vector/blas-vector.h>
#include <linbox/vector/vector.h>

#include <linbox/algorithms/smith-form-valence.h>

int main(int count, char** arguments) {
    if (count != 2) {
        std::cerr << "usage: linbox_smith FILE\n";
        return 2;
    }
    using Integers = Givaro::ZRing<Givaro::Integer>;
    Integers integers;
    std::ifstream file(arguments[1]);
    LinBox::MatrixStream<Integers> stream(integers, file);
    LinBox::SparseMatrix<Integers> matrix(stream);
    std::vector<Givaro::Integer> diagonal;
    PAR_BLOCK { LinBox::smithValence(diagonal, matrix, arguments[1]); }
    for (const auto& factor : diagonal) {
        if (factor != 0) std::cout << factor << '\n';
    }
}
