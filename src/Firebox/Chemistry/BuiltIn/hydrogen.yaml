# Hydrogen burning in air, with nitrogen as the bath gas.
#
# The coefficients are those published with: J. Li, Z. Zhao, A. Kazakov and F. L. Dryer, "An updated comprehensive kinetic
# model of hydrogen combustion", International Journal of Chemical Kinetics (2004). Cite that paper when you use them.

units: {length: cm, quantity: mol, activation-energy: kcal/mol}

phases:
- {name: hydrogen, thermo: ideal-gas, kinetics: gas, transport: mixture-averaged}
- {name: air, thermo: ideal-gas, species: [O2, N2], kinetics: gas, reactions: none, transport: mixture-averaged}

species:
- name: H2
  composition: {H: 2}
  transport: {model: gas, geometry: linear, well-depth: 38, diameter: 2.92, polarizability: 0.79, rotational-relaxation: 280}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [3.29812431, 8.24944174e-4, -8.14301529e-7, -9.47543433e-11, 4.13487224e-13, -1012.52087, -3.29409409],
    [2.99142337, 7.00064411e-4, -5.63382869e-8, -9.23157818e-12, 1.58275179e-15, -835.033997, -1.35511017]]}
- name: O2
  composition: {O: 2}
  transport: {model: gas, geometry: linear, well-depth: 107.4, diameter: 3.458, polarizability: 1.6, rotational-relaxation: 3.8}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [3.2129364, 1.12748635e-3, -5.75615047e-7, 1.31387723e-9, -8.76855392e-13, -1005.24902, 6.03473759],
    [3.69757819, 6.13519689e-4, -1.25884199e-7, 1.77528148e-11, -1.13643531e-15, -1233.93018, 3.18916559]]}
- name: H2O
  composition: {H: 2, O: 1}
  transport: {model: gas, geometry: nonlinear, well-depth: 572.4, diameter: 2.605, dipole: 1.844, rotational-relaxation: 4}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [3.38684249, 3.47498246e-3, -6.35469633e-6, 6.96858127e-9, -2.50658847e-12, -30208.1133, 2.59023285],
    [2.67214561, 3.05629289e-3, -8.73026011e-7, 1.20099639e-10, -6.39161787e-15, -29899.209, 6.86281681]]}
- name: H
  composition: {H: 1}
  transport: {model: gas, geometry: atom, well-depth: 145, diameter: 2.05}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [2.5, 0, 0, 0, 0, 25471.627, -0.460117608],
    [2.5, 0, 0, 0, 0, 25471.627, -0.460117638]]}
- name: O
  composition: {O: 1}
  transport: {model: gas, geometry: atom, well-depth: 80, diameter: 2.75}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [2.94642878, -1.63816649e-3, 2.4210317e-6, -1.60284319e-9, 3.89069636e-13, 29147.6445, 2.96399498],
    [2.54205966, -2.75506191e-5, -3.10280335e-9, 4.55106742e-12, -4.3680515e-16, 29230.8027, 4.92030811]]}
- name: OH
  composition: {O: 1, H: 1}
  transport: {model: gas, geometry: linear, well-depth: 80, diameter: 2.75}
  thermo: {model: NASA7, temperature-ranges: [200, 1000, 6000], data: [
    [4.12530561, -3.22544939e-3, 6.52764691e-6, -5.79853643e-9, 2.06237379e-12, 3346.30913, -0.69043296],
    [2.86472886, 1.05650448e-3, -2.59082758e-7, 3.05218674e-11, -1.33195876e-15, 3683.62875, 5.70164073]]}
- name: HO2
  composition: {H: 1, O: 2}
  transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458, rotational-relaxation: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 1000, 3500], data: [
    [4.30179801, -4.74912051e-3, 2.11582891e-5, -2.42763894e-8, 9.29225124e-12, 294.80804, 3.71666245],
    [4.0172109, 2.23982013e-3, -6.3365815e-7, 1.1424637e-10, -1.07908535e-14, 111.856713, 3.78510215]]}
- name: H2O2
  composition: {H: 2, O: 2}
  transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458, rotational-relaxation: 3.8}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [3.38875365, 6.56922581e-3, -1.48501258e-7, -4.62580552e-9, 2.47151475e-12, -17663.1465, 6.7853632],
    [4.57316685, 4.33613639e-3, -1.47468882e-6, 2.34890357e-10, -1.43165356e-14, -18006.9609, 0.501136959]]}
- name: N2
  composition: {N: 2}
  transport: {model: gas, geometry: linear, well-depth: 97.53, diameter: 3.621, polarizability: 1.76, rotational-relaxation: 4}
  thermo: {model: NASA7, temperature-ranges: [300, 1000, 5000], data: [
    [3.298677, 1.40824e-3, -3.963222e-6, 5.641515e-9, -2.444855e-12, -1020.9, 3.950372],
    [2.92664, 1.487977e-3, -5.684761e-7, 1.009704e-10, -6.753351e-15, -922.7977, 5.980528]]}

# Each rate constant is [A, b, Ea].
reactions:
# Branching and propagation
- {equation: H + O2 <=> O + OH,   rate-constant: [3.547e15, -0.406, 16.599]}
- {equation: O + H2 <=> H + OH,   rate-constant: [5.08e4, 2.67, 6.29]}
- {equation: H2 + OH <=> H2O + H, rate-constant: [2.16e8, 1.51, 3.43]}
- {equation: O + H2O <=> 2 OH,    rate-constant: [2.97e6, 2.02, 13.4]}

# With a third body
- {equation: H2 + M <=> 2 H + M,     rate-constant: [4.577e19, -1.4, 104.38], efficiencies: &usual {H2: 2.5, H2O: 12}}
- {equation: 2 O + M <=> O2 + M,     rate-constant: [6.165e15, -0.5, 0], efficiencies: *usual}
- {equation: O + H + M <=> OH + M,   rate-constant: [4.714e18, -1, 0], efficiencies: *usual}
- {equation: H + OH + M <=> H2O + M, rate-constant: [3.8e22, -2, 0], efficiencies: *usual}

# Hydroperoxyl. The extreme Troe temperatures make the centre broadening a constant, A.
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  high-P-rate-constant: [1.475e12, 0.6, 0]
  low-P-rate-constant: [6.366e20, -1.72, 0.5248]
  Troe: {A: 0.8, T3: 1e-30, T1: 1e30}
  efficiencies: {H2: 2, O2: 0.78, H2O: 11}
- {equation: HO2 + H <=> H2 + O2,   rate-constant: [1.66e13, 0, 0.823]}
- {equation: HO2 + H <=> 2 OH,      rate-constant: [7.079e13, 0, 0.295]}
- {equation: HO2 + O <=> O2 + OH,   rate-constant: [3.25e13, 0, 0]}
- {equation: HO2 + OH <=> H2O + O2, rate-constant: [2.89e13, 0, -0.497]}

# Peroxide
- {equation: 2 HO2 <=> H2O2 + O2, rate-constant: [4.2e14, 0, 11.982], duplicate: true}
- {equation: 2 HO2 <=> H2O2 + O2, rate-constant: [1.3e11, 0, -1.6293], duplicate: true}
- equation: H2O2 (+M) <=> 2 OH (+M)
  type: falloff
  high-P-rate-constant: [2.951e14, 0, 48.43]
  low-P-rate-constant: [1.202e17, 0, 45.5]
  Troe: {A: 0.5, T3: 1e-30, T1: 1e30}
  efficiencies: *usual
- {equation: H2O2 + H <=> H2O + OH,   rate-constant: [2.41e13, 0, 3.97]}
- {equation: H2O2 + H <=> HO2 + H2,   rate-constant: [4.82e13, 0, 7.95]}
- {equation: H2O2 + O <=> OH + HO2,   rate-constant: [9.55e6, 2, 3.97]}
- {equation: H2O2 + OH <=> HO2 + H2O, rate-constant: [1e12, 0, 0], duplicate: true}
- {equation: H2O2 + OH <=> HO2 + H2O, rate-constant: [5.8e14, 0, 9.557], duplicate: true}
