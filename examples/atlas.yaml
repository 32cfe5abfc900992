# The table in docs/:   snakemake --cores 8 atlas --configfile examples/atlas.yaml --max-jobs-per-timespan 6000/1m
atlas:
  max_order: 1000
  seconds: 40
  threads: 1
  groups:
    # These need more time than an entry has, or a quotient that a short sample does not find.
    - z3_3_z12
    - z3_3_z15
    - z3_3_z21
    - z3_3_z24
    - z3_3_z30
    - z3_3_z33
    - z3_4_z6
    - z3_2_z6_2
    - z2_z6_3
    - z3_z6_3
    - z2_2_z10_z20
    - z2_4_z6_2
    - z2_5_z14
    - z2_5_z18
    - z2_5_z30
    - z2_6_z6
    - z2_6_z10
    - z2_6_z12
    - z2_7_z6
    # This stays open, and its upper bound needs more time.
    - z2_2_z4_2_z12
    # A theorem covers these, and a second proof is quick.
    - z2_2_z4_z12
    - z2_2_z4_z20
    - z2_2_z4_z28
    - z2_2_z4_z36
    - z2_2_z4_z44
    - z2_2_z4_z52
    - z2_2_z4_z60
    - z2_2_z6_z12
    - z2_2_z6_z24
    - z2_2_z6_z30
    - z2_2_z6_z36
    # This lies past max_order.
    - z6_4
groups:
  z3_3_z12: {keep_certificates: true}
  z3_3_z15: {keep_certificates: true}
  z3_4_z6: {keep_certificates: true}
  z3_3_z21: {group: Z_3^3 + Z_21, quotient: Z_3^4}
  z3_3_z24: {group: Z_3^3 + Z_24, quotient: Z_3^3 + Z_6}
  z3_3_z30: {group: Z_3^3 + Z_30, quotient: Z_3^3 + Z_6}
  z3_3_z33: {group: Z_3^3 + Z_33, quotient: Z_3^4}
  z3_z6_3: {group: Z_3 + Z_6^3, quotient: Z_3^4}
  z2_z6_3: {group: Z_2 + Z_6^3}
  z2_2_z10_z20: {group: Z_2^2 + Z_10 + Z_20}
  z2_4_z6_2: {group: Z_2^4 + Z_6^2, quotient: Z_2^6}
  z3_2_z6_2: {group: Z_3^2 + Z_6^2}
  z2_5_z14: {group: Z_2^5 + Z_14}
  z2_5_z18: {group: Z_2^5 + Z_18, quotient: Z_2^5 + Z_6}
  z2_5_z30: {group: Z_2^5 + Z_30, quotient: Z_2^5 + Z_6}
  z2_6_z6: {group: Z_2^6 + Z_6, quotient: Z_2^7}
  z2_6_z10: {group: Z_2^6 + Z_10}
  z2_6_z12: {group: Z_2^6 + Z_12, quotient: Z_2^6 + Z_4}
  z2_7_z6: {group: Z_2^7 + Z_6}
  z2_2_z4_z12: {group: Z_2^2 + Z_4 + Z_12, quotient: Z_2^2 + Z_4^2}
  z2_2_z4_z20: {group: Z_2^2 + Z_4 + Z_20, quotient: Z_2^2 + Z_4^2}
  z2_2_z4_z28: {group: Z_2^2 + Z_4 + Z_28, quotient: Z_2^2 + Z_4^2}
  z2_2_z4_z36: {group: Z_2^2 + Z_4 + Z_36, quotient: Z_2^2 + Z_4^2}
  z2_2_z4_z44: {group: Z_2^2 + Z_4 + Z_44, quotient: Z_2^2 + Z_4^2}
  z2_2_z4_z52: {group: Z_2^2 + Z_4 + Z_52, quotient: Z_2^2 + Z_4^2}
  z2_2_z4_z60: {group: Z_2^2 + Z_4 + Z_60, quotient: Z_2^2 + Z_4^2}
  z2_2_z6_z12: {group: Z_2^2 + Z_6 + Z_12, quotient: Z_2^4}
  z2_2_z6_z24: {group: Z_2^2 + Z_6 + Z_24, quotient: Z_2^4}
  z2_2_z6_z30: {group: Z_2^2 + Z_6 + Z_30, quotient: Z_2^4}
  z2_2_z6_z36: {group: Z_2^2 + Z_6 + Z_36, quotient: Z_2^4}
  z2_2_z4_2_z12: {group: Z_2^2 + Z_4^2 + Z_12, seconds: 100, shards: 1}
  z6_4: {group: Z_6^4}
