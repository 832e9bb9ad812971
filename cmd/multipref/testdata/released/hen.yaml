strict: ["hen ⊑ ZOO:1"]
